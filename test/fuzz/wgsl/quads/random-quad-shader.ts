// Seeded, valid fragment shaders whose derivatives are all exact, and depend on each other.
import { CLEAR, fragment } from '../../../gpu/wgsl/target.js';
import { Random } from '../../random.js';
import { NATIVE_QUAD_MOVES } from './exchanges.js';
import { laneStatements, sideEffect } from './lane-statements.js';
import { block, declare, wordOf, type Place } from './place.js';
import { round, roundInLoop, TRAIL, type CallKind } from './rounds.js';
import { HALF_TYPES, TYPE_DECLARATIONS, TYPES } from './value-types.js';

export interface Shape {
  /** The way to compile that the shape calls for. */
  readonly method: 'slices' | 'lockstep';
  readonly rounds: number;
  readonly hasLoop?: boolean;
  /** An operand comes from memory that the shader also stores to. */
  readonly readsStorage?: boolean;
  readonly call?: CallKind;
  /** It makes the kernel hold a whole quad for slices too. */
  readonly readsCoverage?: boolean;
}

/** Consecutive seeds go through them all. */
export const SHAPES: readonly Shape[] = [
  { method: 'slices', rounds: 1, call: 'twice' },
  { method: 'lockstep', rounds: 1, hasLoop: true, call: 'twice' },
  { method: 'slices', rounds: 2, call: 'pointer', readsCoverage: true },
  { method: 'lockstep', rounds: 2, readsStorage: true, call: 'pointer' },
  { method: 'slices', rounds: 3 },
  { method: 'lockstep', rounds: 5, call: 'once' },
  { method: 'slices', rounds: 4, readsCoverage: true },
  { method: 'lockstep', rounds: 1, hasLoop: true },
];

export const shapeOf = (seed: number) => SHAPES.at(seed % SHAPES.length)!;

const PRELUDE = `
  ${TYPE_DECLARATIONS}
  override SETTING = 5u;
  @group(0) @binding(0) var<storage, read_write> words: array<u32>;
  @group(0) @binding(1) var image: texture_2d_array<f32>;
  @group(0) @binding(2) var nearest: sampler;
  var<private> cell: u32;
  var<private> in_quad: vec2u;
  var<private> trail = SETTING;
  var<private> alive = true;
  fn mark(n: u32) -> u32 { trail = (trail * 3 + n) % 61; return trail % 8; }`;

/** Work that no derivative depends on, beside which slices are always worth their cost. */
const BALLAST = `for (var i = 0u; i < 99; i++) {
  if i > x { break; }
  total += ${Array(4).fill('textureNumLevels(image)').join(' + ')};
}`;

export function randomQuadShader(
  seed: number,
  { isNative = false, hasHalves = false } = {},
): string {
  const random = new Random(seed);
  const shape = shapeOf(seed);
  let serial = 0;
  const types = hasHalves ? [...TYPES, ...HALF_TYPES] : TYPES;
  const functions: string[] = [];
  const start: Place = {
    ...{ random, isNative, hasHalves, types, functions, newName: () => `v${serial++}` },
    ...{ values: [TRAIL], steady: ['(x / 2)', '(y / 2)', 'SETTING'], lines: [] },
  };
  const body = block(start, (place) => {
    const { lines, values } = place;
    // Nothing stores to that word, so a helper reads what a real lane does.
    lines.push(`var spine = cell * cell${shape.readsStorage ? ' + words[200]' : ''};`);
    lines.push('words[cell]++;');
    for (const keyword of ['var', 'var', 'let'] as const)
      declare(place, keyword, random.pick(types));
    const roundWithCall = random.below(shape.rounds);
    for (let index = 0; index < shape.rounds; index++) {
      round(place, index === roundWithCall ? shape.call : undefined);
      if (random.oneIn(2)) sideEffect(place);
    }
    if (shape.hasLoop) roundInLoop(place);
    laneStatements(place, 1);
    lines.push('var total = spine;', ...values.map((it) => `total = total * 31 + ${wordOf(it)};`));
    lines.push(BALLAST, `if !alive { return vec4f(${CLEAR.join()}); }`);
    lines.push('return vec4f(vec4u(total, total >> 16, spine, trail) & vec4u(0xffff));');
  });
  const entry = fragment(`enter(x, y, cell); _ = nearest; ${body}`);
  return `${hasHalves ? 'enable f16;' : ''} diagnostic(off, derivative_uniformity);
    ${PRELUDE}
    fn enter(x: u32, y: u32, own: u32) { cell = own; in_quad = vec2(x, y) % 2; }
    ${isNative ? NATIVE_QUAD_MOVES : ''}
    ${functions.join('\n')}
    ${shape.readsCoverage ? entry.replace('main(', 'main(@builtin(sample_mask) mask: u32, ') : entry}`;
}
