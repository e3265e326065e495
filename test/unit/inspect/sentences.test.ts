// The sentences that the browser's scenes do not reach.
import { expect, test } from 'vitest';
import { cullSentence } from '../../../src/inspect/explain/culling.js';
import { formatSamples } from '../../../src/inspect/explain/numbers.js';
import { removals } from '../../../src/inspect/explain/removal.js';
import { Texels } from '../../../src/inspect/explain/texels.js';
import { nonFiniteValues, unchangedColors } from '../../../src/inspect/explain/warnings.js';

const pass = { pixel: { x: 5, y: 6 } };
const square = (x: number) => ({ x, y: 0, width: 8, height: 8 });
const invocation = { coverage: 0b1111, inputs: [], outputs: [[1, 1, 1, 0.25]], fragDepth: null };
const before = { colors: [], depth: Float32Array.of(0.5, 0.5, 0.9999, 0.5), stencil: [7, 7, 7, 7] };

// prettier-ignore
test.for([
  ['depth-test', 0b1011, { depth: { compare: 'less-equal' } }, {}, 'depth test: 0.99991 is not less than or equal to 0.9999 (sample 2)'],
  ['depth-test', 0, { depth: { compare: 'not-equal' } }, {}, 'depth test: 0.5 is equal to 0.5'],
  ['depth-bounds-test', 0, { depthBounds: [0, 0.25] }, {}, 'depth bounds test: the stored 0.5 is outside 0 to 0.25'],
  ['stencil-test', 0, { stencil: { back: { compare: 'greater', reference: 1, readMask: 3 } } }, { stencilRef: 2 }, 'stencil test: the reference 2 is not greater than the stored 7, under the read mask 0x3'],
  ['sample-mask-test', 0b0100, { sampleMask: 0xfffffff4 }, {}, 'sample mask test: the mask is 0100 (samples 0–1, 3)'],
  ['multisample-coverage', 0b0001, {}, { sampleMask: 1 }, "multisample coverage: the shader's sample_mask is 0001 (samples 1–3)"],
  ['multisample-coverage', 0b0001, {}, {}, 'multisample coverage: alpha to coverage, with an alpha of 0.25 (samples 1–3)'],
  ['fragment-shading', 0, {}, {}, 'fragment shading: the shader ran discard'],
  ['discard-rectangles-test', 0, { discardRectangles: { mode: 'exclusive', rectangles: [square(9), square(1)] } }, {}, 'discard rectangles test: pixel 5, 6 is inside 8 × 8 at 1, 0'],
  ['exclusive-scissor-test', 0, { exclusiveScissors: [null, square(2)] }, {}, 'exclusive scissor test: pixel 5, 6 is inside 8 × 8 at 2, 0'],
  ['coverage-reduction', 0b0001, {}, {}, undefined],
])('%s leaves the mask %i', ([operation, coverage, state, outputs, sentence]) => {
  const fragment = {
    coverage: 0b1111,
    frontFacing: false,
    operations: [{ operation, coverage }],
    invocations: [{ ...invocation, ...outputs }],
    depth: Float32Array.of(0.5, 0.5, 0.99991, 0.5),
    before,
  };
  expect(removals(fragment, { sampleCount: 4, ...state }, pass)).toEqual(sentence ? [sentence] : []);
});

test("a culled triangle's winding follows from its facing and from frontFace", () => {
  const winding = (reason: string, frontFace: string) =>
    /run (\S+),/.exec(cullSentence({ reason }, { frontFace }))![1];
  expect([
    winding('front-facing', 'cw'),
    winding('back-facing', 'cw'),
    winding('front-facing', 'ccw'),
  ]).toEqual(['clockwise', 'counter-clockwise', 'counter-clockwise']);
  expect(cullSentence({ reason: 'far-plane', depth: 1.00002 }, {})).toContain(
    '1.00002, is greater',
  );
});

test('a value that overflows is laid to the fragment that stored it, and to no later one', () => {
  const [finite, infinite] = [1, Infinity].map((it) => ({ colors: [Float32Array.of(it)] }));
  const invocations = [invocation];
  expect(nonFiniteValues({ invocations, before: finite, after: infinite })).toEqual([
    'stored colour 0 has an infinity',
  ]);
  expect(nonFiniteValues({ invocations, before: infinite, after: infinite })).toEqual([]);
});

test('a write mask of 0 is named, and an opaque write of the same colour is not', () => {
  const contents = { colors: [Uint8Array.of(9), Uint8Array.of(9)] };
  const fragment = { removedBy: null, outputs: [], before: contents, after: contents };
  expect(unchangedColors(fragment, { targets: [{ writeMask: 15 }, { writeMask: 0 }] })).toEqual([
    'write mask: it is 0, so colour 1 stays as it was',
  ]);
});

test('samples in a row become a range', () => {
  expect(formatSamples([0, 1, 2, 5, 7, 8])).toBe('0–2, 5, 7–8');
});

test('values come red first and normalized, and depth is stretched without its cleared value', () => {
  const color = new Texels({
    aspect: 'color',
    format: 'bgra8unorm',
    components: 'bgra',
    unit: [255, 255, 255, 255],
  });
  expect(color.values(Uint8Array.of(0, 0, 0, 0, 51, 0, 255, 102), 1)).toEqual([1, 0, 0.2, 0.4]);
  const image = { data: Float32Array.of(1, 0.5, 0.75, 0.5625) };
  const depth = new Texels({
    aspect: 'depth',
    format: 'depth32float',
    components: 'd',
    unit: null,
    thumbnail: image,
    patch: image,
  });
  expect(depth.color(image.data, 3)).toEqual([64, 64, 64]);
});
