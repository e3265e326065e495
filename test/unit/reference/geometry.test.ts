import { describe, expect, test } from 'vitest';
import { clipPlanes, clipTriangle } from '../../reference/geometry/clipping.js';
import { toFramebuffer } from '../../reference/geometry/coordinate-transformation.js';
import { polygonCoverage } from '../../reference/geometry/polygon.js';
import { guardBand } from '../../reference/geometry/viewport.js';
import { TooCloseToCall, type Interval } from '../../reference/interval.js';
import { FRAGOPS_PRECISION } from '../../reference/precision.js';
import type { Vector4 } from '../../reference/state.js';
import { stencilFace } from '../../support/scene-defaults.js';
import type { Vertex } from '../../support/scene.js';
import { fullCover, quad, triangles } from '../../support/shapes.js';
import { render, shader, valuesOf } from './small-scenes.js';

const VIEWPORT = { x: 0, y: 0, width: 8, height: 8, minDepth: 0, maxDepth: 1 };
const size = [8, 8] as const;

const inClipSpace = (...positions: Vector4[]): Vertex[] =>
  positions.map((position) => ({ position, color: [position[3], 0, 0, 0] }));

const snapped = (...positions: Vector4[]) =>
  clipTriangle(positions, clipPlanes(2048, 2048)).map((it) =>
    toFramebuffer(it, VIEWPORT, FRAGOPS_PRECISION),
  );

function expectNear({ low, high }: Interval, value: number) {
  expect(low).toBeLessThanOrEqual(value);
  expect(high).toBeGreaterThanOrEqual(value);
  expect(high - low).toBeLessThan(1e-4);
}

describe('coverage', () => {
  test('a quad through pixel centres keeps its top and left edges, and its diagonal once', () => {
    const face = stencilFace({ passOp: 'increment-wrap' });
    const { stencil } = render(
      { size, depthStencil: { format: 'stencil8' } },
      {
        vertices: quad(size, { x: 0.5, y: 0.5, width: 7, height: 7 }),
        state: { stencilTest: { front: face, back: face } },
      },
    );
    expect(valuesOf(stencil)).toEqual(
      Array.from({ length: 64 }, (_, pixel) => (pixel % 8 < 7 && pixel < 56 ? 1 : 0)),
    );
  });

  test.each([
    [1, 0b0],
    [2, 0b10],
    [4, 0b0101],
    [8, 0b0011_1010],
    [16, 0b1001_1101_0001_0110],
  ])('the left half of a pixel holds the standard samples at %ix', (samples, mask) => {
    const { trace } = render(
      { size },
      {
        vertices: triangles(size, [
          [0.5, -9],
          [-9, 0.5],
          [0.5, 9],
        ]),
        state: { rasterizationSamples: samples },
      },
    );
    expect(trace[0]?.coverage ?? 0).toBe(mask);
  });

  test('the dent of a polygon is not covered, though two triangles of its fan are', () => {
    const covers = polygonCoverage([
      { x: 0, y: 0 },
      { x: 4, y: 2 },
      { x: 8, y: 0 },
      { x: 4, y: 8 },
    ]);
    expect([covers({ x: 4, y: 1 }), covers({ x: 4, y: 3 })]).toEqual([false, true]);
  });

  test('counter-clockwise on the screen is the front', () => {
    const vertices = triangles(size, [
      [0, 0],
      [0, 8],
      [8, 0],
    ]);
    const { counts } = render(
      { size },
      { vertices, state: { cullMode: 'back' } },
      { vertices, state: { cullMode: 'front' } },
      { vertices, state: { cullMode: 'front', frontFace: 'cw' } },
    );
    expect(counts).toEqual([28, 0, 28]);
  });
});

describe('clipping and snapping', () => {
  test('a tie snaps to the even sub-pixel', () => {
    const at = (subPixels: number): Vector4 => [subPixels / 1024 - 1, 0, 0, 1];
    expect(snapped(at(0.5), at(1.5), at(-1.5)).map(({ x }) => x * 256)).toEqual([0, 2, -2]);
  });

  test('the guard band is the largest that stays below 2^22 sub-pixels', () => {
    expect([guardBand(0, 8), guardBand(3, 1000), guardBand(0.5, 8)]).toEqual([2048, 32, 1]);
  });

  test('the near plane cuts a corner off', () => {
    const polygon = snapped([-1, 1, -0.5, 1], [-1, -1, 0.5, 1], [1, 1, 0.5, 1]);
    expect(polygon.map(({ x, y }) => [x, y])).toEqual([
      [0, 4],
      [0, 8],
      [8, 0],
      [4, 0],
    ]);
  });

  test('a vertex that clipping puts near a tie is too close to call', () => {
    const tie = () => snapped([-1, 1, -0.5, 1], [-1, -1, 0.5, 1], [1 + 1 / 1024, 1, 0.5, 1]);
    expect(tie).toThrow(TooCloseToCall);
  });

  test('huge triangles, and one with w near 0, cover the viewport; NaN covers nothing', () => {
    const { counts } = render(
      { size },
      { vertices: inClipSpace([-1, -1, 0, 1], [1e6, -1, 0, 1], [-1, 1e6, 0, 1]) },
      {
        vertices: inClipSpace([-1, -1, 0.5, 1], [1, -1, 0.5, 1], [0, 1, 0, 1e-9]),
        state: { cullMode: 'back' },
      },
      { vertices: inClipSpace([-1, -1, 0, 1], [NaN, -1, 0, 1], [-1, 3, 0, 1]) },
    );
    expect(counts).toEqual([64, 64, 0]);
  });
});

describe('interpolation', () => {
  // Red is w, which is 1 on the left edge and 3 at x = 2. The pixel's centre is a quarter across.
  test.each([
    ['perspectiveCenter', 'perspective', 0, 1 / (0.75 + 0.25 / 3)],
    ['linearCenter', 'linear', 3, 1.5],
  ] as const)('%s', (name, interpolation, red, expected) => {
    const seen: Interval[] = [];
    const fragment = shader((input) => {
      seen.push(input.varying(name, interpolation, 'center')[red]!);
      return {};
    });
    const vertices = inClipSpace([-1, 1, 0, 1], [-1, -3, 0, 1], [9, 3, 0, 3]);
    render({ size: [1, 1] }, { vertices, fragment });
    expectNear(seen[0]!, expected);
  });

  test.each([
    ['depth32float', 0.25 + 3 * 2 ** -25],
    ['depth16unorm', Math.fround(16387 / 65535)],
  ] as const)('a constant bias of 3 moves %s by three steps', (format, expected) => {
    const depthBias = { constant: 3, slope: 0, clamp: 0 };
    const { depth } = render(
      { size: [1, 1], depthStencil: { format } },
      {
        vertices: fullCover({ depth: 0.25 }),
        state: { depthBias, depthTest: { compare: 'always', write: true } },
      },
    );
    expect(valuesOf(depth)).toEqual([expected]);
  });

  test.each([
    [0, 3 / 64 + 2 / 16],
    [1 / 32, 3 / 64 + 1 / 32],
  ])('slope bias takes the steeper axis, under a clamp of %f', (clamp, expected) => {
    const { depth } = render(
      { size, depthStencil: { format: 'depth32float' } },
      {
        vertices: triangles(size, [
          [0, 0, 0],
          [0, 8, 0.5],
          [8, 0, 0.25],
        ]),
        state: {
          depthBias: { constant: 0, slope: 2, clamp },
          depthTest: { compare: 'always', write: true },
        },
      },
    );
    expectNear(depth!.get({ x: 0, y: 0 }, 0), expected);
  });
});
