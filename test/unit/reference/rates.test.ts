import type { ShadingRatePaletteEntry } from 'fragops';
import { describe, expect, test } from 'vitest';
import { Orientation } from '../../reference/geometry/pass-transform.js';
import { fragmentArea } from '../../reference/rates/fragment-density.js';
import { combinedShadingRate, decodeRate } from '../../reference/rates/fragment-shading-rate.js';
import type { DrawState, Extent, FragmentShadingRate } from '../../reference/state.js';
import { fullCover } from '../../support/shapes.js';
import { render, shader } from './small-scenes.js';

/** The input mask of each invocation on a 4x4 target. */
function inputMasks(state: Partial<DrawState>): number[] {
  const masks: number[] = [];
  const fragment = shader(({ sampleMask }) => (masks.push(sampleMask), {}));
  render({ size: [4, 4] }, { vertices: fullCover(), fragment, state });
  return masks;
}

describe('shading rate image', () => {
  test.each<[ShadingRatePaletteEntry, number, number, number]>([
    ['no-invocations', 4, 0, 0],
    ['4x4', 2, 0, 1],
    ['4x4', 8, 0, 4],
    ['4x4', 4, 0.5, 4],
    ['2x1', 4, 1, 32],
    ['16-per-pixel', 4, 0, 64],
  ])('%s at N = %i, shading a share of %f, runs %i times', (entry, samples, share, count) => {
    const state = { rasterizationSamples: samples, minSampleShading: share };
    expect(inputMasks({ ...state, shadingRatePalettes: [[entry]] })).toHaveLength(count);
  });
});

// The scissor leaves the third of a 2x2 fragment's pixels, and the mask the second of two samples.
test.each<[Partial<DrawState>, number]>([
  [{ shadingRatePalettes: [['2x2']] }, 5],
  [{ shadingRatePalettes: [['2x2']], coarseSampleOrder: 'sample-major' }, 6],
  [{ fragmentShadingRate: { size: [2, 2], combinerOps: ['keep', 'keep'] } }, 3],
])('under %j the sample is bit %i', (state, bit) => {
  const scissor = { x: 0, y: 1, width: 1, height: 1 };
  const masks = inputMasks({ rasterizationSamples: 2, sampleMask: 0b10, scissor, ...state });
  expect(masks).toEqual([1 << bit]);
});

test.each<[FragmentShadingRate, number, number, number, Extent]>([
  [{ size: [2, 1], combinerOps: ['mul', 'keep'] }, 9, 0, 1, [4, 2]],
  [{ size: [2, 1], combinerOps: ['max', 'min'] }, 2, 9, 1, [2, 2]],
  [{ size: [1, 1], combinerOps: ['keep', 'replace'] }, 0, 10, 4, [2, 4]],
  [{ size: [4, 1], combinerOps: ['keep', 'keep'] }, 0, 0, 16, [2, 1]],
])('%j with the codes %i and %i at N = %i gives %j', (state, primitive, texel, samples, size) => {
  expect(combinedShadingRate(state, decodeRate(primitive), decodeRate(texel), samples)).toEqual(
    size,
  );
});

test('density texels are a power of two wide, and the last one takes the rest', () => {
  const map = { format: 'rg32float', size: [2, 1, 1], texels: [0.25, 0.3, 1, 0.5] } as const;
  const bounds = { x: 0, y: 0, width: 17, height: 4 };
  expect([7, 8, 16].map((x) => fragmentArea(map, bounds, { x, y: 0 }, 0).join('x'))).toEqual([
    '4x2',
    '1x2',
    '1x2',
  ]);
});

test.each([
  ['rotate-90', [6, 10], { x: 1, y: 1, width: 3, height: 4 }],
  ['rotate-180', [10, 6], { x: 5, y: 1, width: 4, height: 3 }],
  ['rotate-270', [6, 10], { x: 2, y: 5, width: 3, height: 4 }],
] as const)('%s turns a rectangle of a 10x6 picture', (transform, storedSize, expected) => {
  const orientation = new Orientation(transform, storedSize);
  expect(orientation.rectangleToStored({ x: 1, y: 2, width: 4, height: 3 })).toEqual(expected);
});
