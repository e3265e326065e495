import { vec2d } from 'wgpu-matrix';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { listOf } from '../../support/expect-image.js';
import type { Program } from '../scenes/program.js';
import { CELL, centroidProbe, drawCells, expectCells, weighted, type CellSample } from './cells.js';
import { exactSegment, exactTriangle } from './exact.js';
import { KINDS, seedWith } from './positions.js';

const PIXEL = 2 / CELL;
/** Four sub-pixels. Snapping moves a vertex by half of one. */
const MARGIN = PIXEL / 64;
const POINT_SIZE = 5;
const CASES = Math.min(Math.ceil(48 * settings.runs), 1024);

const around = ([x, y]: number[]) =>
  [-MARGIN, MARGIN].flatMap((dx) => [-MARGIN, MARGIN].map((dy) => [x! + dx, y! + dy]));

const isAmong = (value: number, values: number[], tolerance = 1e-4) =>
  value >= Math.min(...values) - tolerance && value <= Math.max(...values) + tolerance;

function judgeTriangle(positions: Vector4[]) {
  const hitsAt = exactTriangle(positions);
  return ({ center, hits, color, depth }: CellSample) => {
    const exact = hitsAt(around(center));
    if (exact === undefined) return hits > 1 && 'Covered twice';
    if (hits !== Number(exact !== false)) return 'Wrong coverage';
    if (exact === false) return false;
    const depths = exact.map((hit) => hit.depth);
    if (!isAmong(depth, depths)) return `Not the depth ${depths[0]}`;
    const weightsOf = (corner: number) => exact.map((hit) => hit.weights[corner]!);
    const isRight = color.every((weight, corner) => isAmong(weight, weightsOf(corner)));
    return !isRight && `Not the weights ${exact[0]!.weights}`;
  };
}

/** In pixels: from the segment, and along it from its nearer end. */
function distances(point: number[], [a, b]: number[][]) {
  const [along, to] = [vec2d.subtract(b!, a!), vec2d.subtract(point, a!)];
  const length = vec2d.length(along);
  const t = Math.min(Math.max(vec2d.dot(to, along) / length ** 2 || 0, 0), 1);
  const away = vec2d.length(vec2d.addScaled(to, along, -t));
  return { away: away / PIXEL, fromEnd: (Math.min(t, 1 - t) * length) / PIXEL };
}

/** Pixels nearer to the line than `inner` must be covered, and none beyond `outer` may be. */
const judgeLine = (inner: number, outer: number) => (positions: Vector4[]) => {
  const [visible, nearby] = [exactSegment(positions, 1n), exactSegment(positions, 2n)];
  return ({ center, hits, color }: CellSample) => {
    if (hits > 0) {
      if (hits > 1 || !nearby || distances(center, nearby).away > outer) return 'Wrongly covered';
      return !color.every((weight) => isAmong(weight, [0, 1])) && 'Weights out of range';
    }
    const { away = Infinity, fromEnd = 0 } = visible ? distances(center, visible) : {};
    return away < inner && fromEnd > 1 && 'Not covered';
  };
};

function judgePoint([[x, y, z, w]]: Vector4[]) {
  const isInView = w > 0 && Math.max(Math.abs(x), Math.abs(y), z) <= w && z >= 0;
  return ({ center, hits, color, depth }: CellSample) => {
    const offset = [(center[0] - x / w) / PIXEL, (y / w - center[1]) / PIXEL];
    const beyond = isInView ? Math.max(...offset.map(Math.abs)) - POINT_SIZE / 2 : Infinity;
    if (Math.abs(beyond) > MARGIN / PIXEL && hits !== Number(beyond < 0)) return 'Wrong coverage';
    const expected = [...offset.map((it) => 0.5 + it / POINT_SIZE), 1, z / w];
    // With an extreme w, point_coord is measured from the snapped centre.
    const tolerances = [1 / 500 / POINT_SIZE, 1 / 500 / POINT_SIZE, 0, 1e-6];
    return (
      hits > 0 &&
      ![...color, depth].every((it, at) => isAmong(it, [expected[at]!], tolerances[at])) &&
      `Not ${expected}`
    );
  };
}

const POINTS = centroidProbe({ topology: 'point-list' }, { vertexOutputs: ['point_size'] });
POINTS.fragment.code = /* wgsl */ `
  @fragment fn main(@builtin(point_coord) at: vec2f, @location(1) color: vec4f) -> @location(0) vec4f {
    return vec4f(at, color.r, 1);
  }`;

// A line is clipped at the viewport if that leaves part of the picture out, and else at the guard band.
const SHAPES: [string, number, Program, typeof judgePoint][] = [
  ['triangles', 3, centroidProbe({}), judgeTriangle],
  [
    'rectangular lines',
    2,
    centroidProbe({ topology: 'line-list', lineMode: 'rectangular' }),
    judgeLine(0.48, 0.52),
  ],
  [
    'Bresenham lines',
    2,
    centroidProbe({ topology: 'line-list', lineMode: 'bresenham' }, { vertexOutputs: ['layer'] }),
    judgeLine(0.33, 0.52),
  ],
  ['points', 1, POINTS, judgePoint],
];

for (const [shape, corners, program, judge] of SHAPES) {
  for (const [kind, generate] of Object.entries(KINDS)) {
    gpuTest(`${shape} with ${kind} agree with exact arithmetic`, async ({ device }) => {
      seedWith(settings.seed);
      const cases = listOf(CASES, () =>
        weighted(generate(corners)).map((vertex) => ({ ...vertex, pointSize: POINT_SIZE })),
      );
      expectCells(cases, await drawCells(device, program, cases), judge);
    });
  }
}
