// Seeded, valid fragment shaders that tangle control flow, side effects and derivatives.
import { CLEAR, fragment } from '../../gpu/wgsl/target.js';
import { Random } from '../random.js';
import { call } from './expressions.js';
import { NAMES, namesOf, type Callee, type Kind, type Place, type Plan } from './place.js';
import { respell } from './respell.js';
import { statements } from './statements.js';

export interface ShaderOptions {
  /** The copy for the native pipeline, which says the same without discarding. */
  readonly isNative?: boolean;
  /** Whether the compiler has `unrestricted_pointer_parameters`. */
  readonly storagePointers?: boolean;
}

const FUNCTION_NAMES = ['user_main', 'user_main_quad', 'ShaderOutput', 'select', 'dpdx'];

const PRELUDE = `
  alias Word = u32;
  alias List = array<Word, TWO + 1>;
  const TWO = 2;
  override SETTING = 5u;
  struct Box { user_value0: u32, list: List }
  struct Words { counts: array<atomic<u32>, 64>, cells: array<List, 64> }
  @group(0) @binding(0) var<storage, read_write> words: Words;
  var<private> own: u32;
  var<private> spare = 9u;
  var<private> trail = SETTING;
  var<private> alive = 1u;
  fn mark(n: u32) -> u32 { trail = trail * 31u + n; return trail >> 3u; }
  fn both(first: bool, second: bool) -> u32 { return u32(first) + 2u * u32(second); }`;

function writeFunction(outer: Place, { name, space, needsUniformFlow }: Callee): string {
  const { random, derivatives } = outer.plan;
  const parameter = random.pick(NAMES);
  const scope = new Map(outer.scope).set(parameter, 'value');
  if (space !== 'storage') scope.set('p', 'pointer');
  const declared = new Set([parameter]);
  const place = { ...outer, scope, declared, space, isUniform: needsUniformFlow };
  const body = statements(place);
  const access = space === 'storage' ? ', read_write' : '';
  const seen = namesOf(place, 'value', 'word').map((it) => ` + ${it}`);
  return `fn ${name}(${parameter}: u32, p: ptr<${space}, u32${access}>) -> u32 {
    var local = ${parameter};
    var steady = ${derivatives === 'exact' ? 2 : 1}u;
    ${body}
    ${space === 'storage' ? '' : '*p += local;'}
    return (trail ^ local)${seen.join('')};
  }`;
}

/** The entry point calls each function, so one pipeline tries several. */
export function randomShader(seed: number, options: ShaderOptions = {}): string {
  const { isNative = false, storagePointers = true } = options;
  const random = new Random(seed);
  const derivatives = (['masked', 'exact', 'none'] as const)[Math.abs(seed % 3)]!;
  const [ends, stores] = [!random.oneIn(3), !random.oneIn(4)];
  const plan: Plan = { random, isNative, derivatives, ends, stores, callsLeft: 2, serial: 0 };
  const [word, box] = [NAMES[random.below(10)]!, NAMES[10 + random.below(10)]!];
  const globals = new Map<string, Kind>();
  // The prelude needs `array` and `bool` as they are.
  if (box !== 'array' && box !== 'bool') globals.set(box, 'box');
  globals.set(word, 'word');
  const callees: Callee[] = [];
  const outer = { plan, depth: 2, scope: globals, callees, jumps: ['return'] };
  const top: Place = { ...outer, declared: new Set(), isUniform: derivatives === 'exact' };

  const mayPointIntoStorage = storagePointers && stores && derivatives !== 'exact';
  const functions = FUNCTION_NAMES.slice(random.below(2), 4 + random.below(2)).map((name) => {
    const space = random.pick(['function', 'private', mayPointIntoStorage && 'storage'] as const);
    const needsUniformFlow = top.isUniform && !random.oneIn(4);
    const callee: Callee = { name, space: space || 'function', needsUniformFlow };
    const text = writeFunction(top, callee);
    callees.push(callee);
    return text;
  });
  const calls = callees.map((callee) => `local = local * 5u + ${call(top, callee, 0)};`);
  const last = statements({ ...top, depth: 1, scope: new Map(globals), jumps: [] });
  const code = `diagnostic(off, derivative_uniformity);
    ${PRELUDE}
    ${[...globals].map(([it, kind]) => `var<private> ${it}: ${kind === 'box' ? 'Box' : 'u32'};`).join('\n')}
    ${functions.join('\n')}
    ${fragment(`
      own = cell;
      _ = &words;
      var steady = 0u;
      var local = cell * cell + x;
      ${calls.join('\n')}
      { ${last} }
      let halves = vec4u(local, local >> 16u, trail + spare, trail >> 16u) & vec4u(0xffffu);
      if alive == 0u { return vec4f(${CLEAR.join()}); }
      return vec4f(halves);`)}`;
  return isNative ? code : respell(code, random);
}
