import { describe, expect, test } from 'vitest';
import { assemble, RESTART_INDEX } from '../../reference/geometry/assembly.js';
import { areaWithin } from '../../reference/geometry/polygon.js';
import type { DrawState, Topology } from '../../reference/state.js';
import { triangles, type Corner } from '../../support/shapes.js';
import { render, shader } from './small-scenes.js';

const size = [8, 8] as const;

/** The pixels that get a fragment, each as its column and then its row. Corners are 'x,y'. */
function drawn(corners: string, state: Partial<DrawState>): string {
  const pixels: string[] = [];
  const fragment = shader(({ pixel }) => (pixels.push(`${pixel.x}${pixel.y}`), {}));
  const points = corners.split(' ').map((it) => it.split(',').map(Number) as unknown as Corner);
  const { closeCalls } = render({ size }, { vertices: triangles(size, points), fragment, state });
  expect(closeCalls).toEqual([]);
  return pixels.join(' ');
}

test.each<[Topology, 'first' | 'last', string]>([
  ['line-strip', 'first', '01 12 23 56'],
  ['triangle-strip', 'first', '012 132'],
  ['triangle-strip', 'last', '012 213'],
  ['triangle-fan', 'first', '120 230'],
  ['triangle-fan', 'last', '012 023'],
])('%s with the %s vertex provoking, and a restart', (topology, provokingVertex, expected) => {
  const primitives = assemble([0, 1, 2, 3, RESTART_INDEX, 4, 5], { topology, provokingVertex });
  expect(primitives.map(({ places }) => places.join('')).join(' ')).toBe(expected);
});

describe('lines', () => {
  const bresenham = { topology: 'line-strip', lineMode: 'bresenham' } as const;
  test.each<[string, Partial<DrawState>, string]>([
    ['0.5,0.5 3.5,0.5 3.5,2.5', bresenham, '00 10 20 30 31'],
    ['0.5,2 2.5,2', bresenham, '01 11'],
    ['0.5,2.5 2.5,2.5', { ...bresenham, lineWidth: 3 }, '01 11 02 12 03 13'],
    [
      '0.5,0.5 3.5,0.5 3.5,4.5',
      { ...bresenham, lineStipple: { factor: 2, pattern: 0b1010 } },
      '20 30 33',
    ],
    ['1,2 3,2', { topology: 'line-list', lineWidth: 2 }, '11 21 12 22'],
    ['1,2.5 2.25,2.5', { topology: 'line-list', lineMode: 'rectangular-smooth' }, '12 22'],
  ])('%s under %j draws %s', (corners, state, pixels) => {
    expect(drawn(corners, state)).toBe(pixels);
  });

  test('the area within a pixel is exact', () => {
    const triangle = [
      { x: -1, y: 0.5 },
      { x: 2, y: 0.5 },
      { x: -1, y: 3.5 },
    ];
    expect(areaWithin(triangle, { x: 0, y: 1, width: 1, height: 1 })).toBeCloseTo(0.875, 12);
  });
});

test.each<[Partial<DrawState>, string]>([
  [{ conservative: { mode: 'underestimate' } }, '11'],
  [{ conservative: { mode: 'overestimate' } }, '00 10 20 30 01 11 21 31 02 12 22 03 13'],
  [{ polygonMode: 'point' }, '00 20 02'],
])('a small triangle under %j draws %s', (state, pixels) => {
  expect(drawn('1,1 3,1 1,3', state)).toBe(pixels);
});
