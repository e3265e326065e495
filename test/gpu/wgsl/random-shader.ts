// Seeded, valid fragment shaders that tangle control flow, side effects and derivatives.
import { CLEAR, fragment } from './target.js';

interface Place {
  depth: number;
  /** Values in scope. */
  names: string[];
  /** The functions before this one. */
  callable: number;
  jumps: string[];
}

/**
 * A derivative's value is masked away, as it may be anything in divergent flow. What is left to
 * compare is that every lane takes its own path, and has its effects once and in order.
 *
 * SwiftShader forgets a discard at the end of a loop, so the native pipeline's copy of the shader
 * can spell out what one means.
 */
export function randomShader(seed: number, discards: 'keyword' | 'spelt-out') {
  const discard = discards === 'keyword' ? 'discard' : 'alive = 0u';
  let state = Math.imul(seed, 0x9e3779b1);
  let serial = 0;
  // Compilers inline every call, and SwiftShader's time grows much faster than the code.
  let callsLeft = 5;
  const below = (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = <Item>(items: Item[]) => items[below(items.length)] as Item;
  const oneOf = (...makers: (() => string)[]) => pick(makers)();
  const hasDerivatives = below(5) > 0;
  const hasDiscard = below(2) > 0;

  const value = (place: Place, depth = 2): string => {
    const inner = () => value(place, depth - 1);
    if (depth === 0) return pick([...place.names, 'local', 'trail', `${below(9)}u`]);
    return oneOf(
      () => value(place, 0),
      () => `(${inner()} ${pick(['+', '^', '|'])} ${inner()})`,
      () => `mark(${inner()})`,
      () => `atomicAdd(&words[own], ${inner()} * alive)`,
      () => `u32(${condition(place, depth - 1)})`,
      () => (hasDerivatives ? `(u32(dpdx(f32(${inner()}))) & 0u)` : inner()),
      () =>
        place.callable > 0 && callsLeft-- > 0
          ? `f${below(place.callable)}(${inner()}, &local)`
          : inner(),
    );
  };

  /** Often the same in all lanes, so that uniform and divergent flow get mixed. */
  const choice = (place: Place, depth: number) =>
    below(3) > 0
      ? value(place, depth)
      : pick(['steady', ...place.names.filter((it) => it.startsWith('i'))]);

  const condition = (place: Place, depth = 1): string => {
    const test = () => `(${choice(place, depth)} % 3u ${pick(['==', '!='])} ${below(3)}u)`;
    return below(3) > 0 ? test() : `(${test()} ${pick(['&&', '||'])} ${test()})`;
  };

  const block = (outer: Place, changes: Partial<Place> = {}): string => {
    const place = { ...outer, depth: outer.depth - 1, ...changes };
    place.names = [...place.names];
    return Array.from({ length: 1 + below(3) }, () => statement(place)).join('\n');
  };

  const loop = (place: Place): string => {
    const i = `i${serial++}`;
    const names = [...place.names, i];
    const jumps = [...place.jumps.filter((it) => it.startsWith('return')), 'break', 'continue'];
    const body = block(place, { names, jumps });
    const test = below(2) ? '' : ` && ${condition(place)}`;
    return oneOf(
      () => `for (var ${i} = 0u; ${i} < 2u${test}; ${i}++) { ${body} }`,
      () => `for (var ${i} = 0u; ${i} < 3u; ${i} += 1u + (${value(place)} & 1u)) { ${body} }`,
      () => `var ${i} = 0u; loop { { ${body} }
        continuing { ${block(place, { names, jumps: [] })} ${i}++; break if !(${i} < 2u${test}); } }`,
    );
  };

  const statement = (place: Place): string => {
    const simple = [
      () => `local = local * 3u + ${value(place)};`,
      () => 'steady++; trail += steady;',
      () => `trail = ${value(place)};`,
      () => `_ = mark(${value(place)});`,
      () => {
        const declaration = `let v${serial} = ${value(place)};`;
        place.names.push(`v${serial++}`);
        return declaration;
      },
      () => `if ${condition(place)} { ${pick(place.jumps) ?? 'local++'}; }`,
      () => (hasDiscard ? `if own % 16u == ${below(16)}u { ${discard}; }` : 'trail++;'),
    ];
    if (place.depth <= 0 || below(2) === 0) return oneOf(...simple);
    const clause = () => block(place, { jumps: [...place.jumps, 'break'] });
    return oneOf(
      () => `if ${condition(place)} { ${block(place)} }`,
      () =>
        `if ${condition(place)} { ${block(place)} } else if ${condition(place)} { ${block(place)} }`,
      () =>
        `switch ${choice(place, 2)} % 4u { case 0u, 3u: { ${clause()} } default: { ${clause()} } }`,
      () => loop(place),
    );
  };

  const functions = [0, 1].map((callable) => {
    const place = { depth: 2, names: ['a', '(*p)'], callable, jumps: ['return local'] };
    return `fn f${callable}(a: u32, p: ptr<function, u32>) -> u32 {
      var local = a;
      var steady = 1u;
      ${block(place)}
      *p += local;
      return trail ^ local;
    }`;
  });
  const result = 'return color(local)';
  const place = { depth: 3, names: ['x', 'y'], callable: 2, jumps: [result] };
  return `diagnostic(off, derivative_uniformity);
    @group(0) @binding(0) var<storage, read_write> words: array<atomic<u32>, 64>;
    var<private> own: u32;
    var<private> trail = 1u;
    var<private> alive = 1u;
    fn color(local: u32) -> vec4f {
      let halves = vec4(local, local >> 16u, trail, trail >> 16u) & vec4(0xffffu);
      return select(vec4f(${CLEAR.join()}), vec4f(halves), alive == 1u);
    }
    fn mark(n: u32) -> u32 { trail = trail * 31u + n; return trail >> 3u; }
    ${functions.join('\n')}
    ${fragment(`
      own = cell;
      var steady = 0u;
      var local = atomicAdd(&words[own], 1u);
      ${block(place)}
      ${block(place)}
      ${result};`)}`;
}
