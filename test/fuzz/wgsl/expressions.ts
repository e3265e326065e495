// Random expressions of type u32 and bool, with side effects anywhere in them.
import { diverged, mayNameBuffer, namesOf, type Callee, type Place } from './place.js';

/** A reference to a u32 of the invocation's own. */
export function reference(place: Place, depth: number): string {
  const { random } = place.plan;
  const through = (names: string[], write: (name: string) => string) =>
    names.length > 0 && (() => write(random.pick(names)));
  return random.oneOf(
    () => random.pick(['local', 'trail', ...namesOf(place, 'word')]),
    through(namesOf(place, 'pointer'), (name) => `(*${name})`),
    through(namesOf(place, 'pair'), (name) => `${name}.${random.pick(['x', 'g'])}`),
    through(namesOf(place, 'box'), (name) => `${name}.list[${value(place, depth)} % 3u]`),
    through(namesOf(place, 'box'), (name) => `${name}.user_value0`),
  );
}

export function storageReference(place: Place, depth: number): string {
  return place.space === 'storage' ? '*p' : `words.cells[own][${value(place, depth)} % 3u]`;
}

/** An ended invocation of the native copy passes zero, which these leave the atomic alone for. */
export function atomicUpdate(place: Place, depth: number): string {
  const name = place.plan.random.pick(['atomicAdd', 'atomicXor', 'atomicMax']);
  const gate = place.plan.isNative ? ' * alive' : '';
  return `${name}(&words.counts[own], ${value(place, depth)}${gate})`;
}

/** Undefined where no pointer of the callee's address space is at hand. */
function pointerFor(place: Place, { space }: Callee): string | undefined {
  if (space === place.space) return 'p';
  if (place.space === 'storage') return undefined;
  if (space === 'storage') return '&words.cells[own][0]';
  if (space === 'function') return '&local';
  return place.space ? undefined : '&spare';
}

export function call(place: Place, callee: Callee, depth: number): string {
  const pointer = pointerFor(place, callee);
  if (!pointer || (callee.needsUniformFlow && !place.isUniform)) return value(place, depth);
  return `${callee.name}(${sum(place, depth)}, ${pointer})`;
}

function derivative(place: Place, depth: number): string {
  const name = place.plan.random.pick(['dpdxFine', 'dpdyFine', 'fwidthFine']);
  const slope = `${name}(f32(${value(place, depth)} & 255u))`;
  return place.isUniform ? `u32(${slope} + 255)` : `(u32(${slope}) & 0u)`;
}

/** It needs no parentheses as an operand. */
export function value(place: Place, depth = 2): string {
  const { plan } = place;
  const { random } = plan;
  if (depth <= 0) {
    const names = ['local', 'trail', ...namesOf(place, 'value', 'steady', 'word')];
    return random.pick([...names, `${random.below(9)}u`]);
  }
  const next = depth - 1;
  const readsStorage = plan.stores && plan.derivatives !== 'exact';
  const mayCall = place.callees.length > 0 && plan.callsLeft > 0;
  return random.oneOf(
    () => reference(place, next),
    () => `(${sum(place, depth)})`,
    () => `mark(${sum(place, next)})`,
    () => `u32(${condition(place, next)})`,
    () => `both(mark(${value(place, 0)}) < ${value(place, 0)}, ${value(place, next)} > 5)`,
    () => `vec2u(${value(place, next)}, ${value(place, next)})[${value(place, next)} % 2]`,
    readsStorage && (() => `(${storageReference(place, next)})`),
    readsStorage && mayNameBuffer(place) && (() => atomicUpdate(place, next)),
    plan.derivatives !== 'none' && (() => derivative(place, next)),
    plan.derivatives !== 'none' && (() => derivative(place, next)),
    mayCall && (() => (plan.callsLeft--, call(place, random.pick(place.callees), next))),
  );
}

/** It may be a bare binary expression, even one with an abstract operand. */
export function sum(place: Place, depth = 2): string {
  const { random } = place.plan;
  if (random.oneIn(2)) return value(place, depth);
  const left = random.oneIn(5) ? '7' : value(place, depth - 1);
  return `${left} ${random.pick(['+', '^', '|'])} ${value(place, depth - 1)}`;
}

export function steadyValue(place: Place): string {
  return place.plan.random.pick(['steady', 'SETTING', ...namesOf(place, 'steady')]);
}

export function condition(place: Place, depth = 1, isSteady = false): string {
  const { random } = place.plan;
  const test = (at: Place) => {
    const left = isSteady ? steadyValue(at) : value(at, depth);
    const operator = random.pick(['==', '!=', '<', '>', '<=']);
    return `${left} % 4u ${operator} ${isSteady ? 1 + random.below(2) : `${value(at, 0)} % 4u`}`;
  };
  if (!random.oneIn(3)) return test(place);
  return `${test(place)} ${random.pick(['&&', '||'])} ${test(diverged(place))}`;
}
