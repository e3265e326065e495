import fc from 'fast-check';
import { isList, RESTART_INDEX } from '../../reference/geometry/assembly.js';
import type { Topology, Vector4, Viewport } from '../../reference/state.js';
import type { Draw, Vertex } from '../scene.js';
import { color, depthLevel, fraction, sometimes, trueSometimes } from './choices.js';

/** Raw material, from which each shape takes what it needs. `u`, `v` and `z` run from 0 to 1. */
const corner = fc.record({
  u: fraction(0, 1, 2 ** 20),
  v: fraction(0, 1, 2 ** 20),
  z: fraction(0, 1, 2 ** 20),
  w: fraction(0.25, 4, 2 ** 10),
  color,
});

type Corner = typeof corner extends fc.Arbitrary<infer Value> ? Value : never;

interface Material extends Corner {
  /** 0 to 2 for a triangle's corners, and 3 for the one that makes it a quadrilateral. */
  index: number;
  corners: Corner[];
  viewport: Viewport;
  /** Shared by the corners: from 0 to 1, and a depth that ties. */
  amount: number;
  level: number;
}

/** `u` and `v` cross the viewport from its top left corner. */
const project = (u: number, v: number, z: number, w: number): Vector4 => [
  (2 * u - 1) * w,
  (1 - 2 * v) * w,
  z * w,
  w,
];

const onGrid = (share: number, pixels: number, steps: number) =>
  Math.round(share * pixels * steps) / (pixels * steps);

const gridded = ({ u, v, viewport }: Material, steps: number, z: number, w: number) =>
  project(onGrid(u, viewport.width, steps), onGrid(v, viewport.height, steps), z, w);

const overhang = (share: number) => 1.5 * share - 0.25;
const powerOfTwoNear = (w: number) => 2 ** Math.round(Math.log2(w));

const SHAPES = {
  plump: ({ u, v, z, w }) => project(overhang(u), overhang(v), z, w),
  /** Its depth is exact, and ties with others. */
  level: (it) => gridded(it, 256, it.level, powerOfTwoNear(it.w)),
  /** Level, at a depth that is unlikely to be met again. */
  levelApart: (it) => gridded(it, 256, 0.125 + 0.75 * it.amount, powerOfTwoNear(it.w)),
  /** Edges run through samples. */
  onSampleGrid: (it) => gridded(it, 16, it.z, it.w),
  onHalfPixels: (it) => gridded(it, 2, it.z, it.w),
  levelOnSampleGrid: (it) => gridded(it, 16, it.level, powerOfTwoNear(it.w)),
  /** The near or the far plane cuts two edges in the middle, which is on the sample grid too. */
  cutOnSampleGrid: (it) => gridded(it, 8, it.index > 0 ? 0.5 : it.amount < 0.5 ? -0.5 : 1.5, 1),
  /** Half a sub-pixel from the sample grid, exactly: the division by this w leaves no remainder. */
  onSnappingTies({ u, v, z, w, viewport: { width, height } }) {
    const tie = (share: number, pixels: number) =>
      onGrid(share, pixels, 2) + (w < 2 ? 1 : -1) / (512 * pixels);
    return project(tie(u, width), tie(v, height), z, (width * height) / 256);
  },
  sliver({ index, corners: [from, to], u, v, z, w, amount }) {
    if (index < 2) return project(u, v, z, w);
    const thickness = 2 ** (-4 - 8 * amount) * (v - 0.5);
    const along = (start: number, end: number) => start + u * (end - start) + thickness;
    return project(along(from!.u, to!.u), along(from!.v, to!.v), z, w);
  },
  tiny({ corners: [first], u, v, z, w, amount }) {
    const extent = 2 ** (-3 - 6 * amount);
    return project(first!.u + extent * (v - 0.5), first!.v + extent * (z - 0.5), u, w);
  },
  /** From a few viewports across to far beyond the guard band. */
  huge({ index, u, v, z, w, amount }) {
    const extent = index === 0 && amount < 0.75 ? 1 : 10 ** (1 + 6 * amount);
    return project(0.5 + extent * (u - 0.5), 0.5 + extent * (v - 0.5), z, w);
  },
  acrossNearAndFar: ({ u, v, z, w }) => project(overhang(u), overhang(v), 2 * z - 0.5, w),
  /** As a camera sees it, with the near plane at w = 1/8 and corners behind the eye. */
  aroundTheEye: ({ u, v, z }) => [4 * u - 2, 4 * v - 2, (4 * z - 1.125) * 1.0625, 4 * z - 1],
  notFinite({ index, u, v, z, w, amount }) {
    const spoilt = Math.floor(amount * 11.9);
    const value = [NaN, Infinity, -Infinity][spoilt % 3]!;
    const position = project(u, v, z, w);
    return index === 1 ? (position.with(spoilt % 4, value) as unknown as Vector4) : position;
  },
} satisfies Record<string, (material: Material) => Vector4>;

export type Shape = keyof typeof SHAPES;

/** Listed twice means twice as likely. */
export const ALL_SHAPES: readonly Shape[] = ['plump', 'level', ...(Object.keys(SHAPES) as Shape[])];

const patch = (shapes: readonly Shape[]) =>
  fc.record({
    shape: fc.constantFrom(...shapes),
    corners: fc.array(corner, { minLength: 3, maxLength: 4 }),
    amount: fraction(0, 1, 2 ** 16),
    level: depthLevel,
    restarts: fc.boolean(),
    repeatsCorner: trueSometimes(8),
  });

/** Mirrors keep vertices on their grid. Different depth scales keep the copies from tying. */
const INSTANCE_SCALES: readonly Vector4[] = [
  [1, 1, 1, 1],
  [-1, 1, 0.5, 1],
  [-1, -1, 0.25, 1],
];

export type Geometry = Pick<
  Draw,
  'vertices' | 'indices' | 'indexFormat' | 'instances' | 'firstInstance'
>;

/**
 * Patches of three or four corners, placed once the viewport is known. A list of triangles makes one
 * or two of each. Any other topology runs through the corners in turn, and on to the next patch.
 */
export function geometry(
  shapes: readonly Shape[],
  topology: Topology = 'triangle-list',
): fc.Arbitrary<(viewport: Viewport) => Geometry> {
  // A copy at another depth would be cut elsewhere, off the grid.
  const maxInstances = shapes.includes('plump') || !shapes.includes('cutOnSampleGrid') ? 3 : 1;
  const parts = fc.record({
    patches: fc.array(patch(shapes), { minLength: 1, maxLength: 4 }),
    indexFormat: fc.constantFrom(undefined, 'uint16', 'uint32'),
    instanceCount: sometimes(4, fc.integer({ min: 1, max: maxInstances }), 1),
    firstInstance: sometimes(4, fc.nat(5), 0),
    hasLeftover: trueSometimes(8),
  });
  return parts.map(
    ({ patches, indexFormat, instanceCount, firstInstance, hasLeftover }) =>
      (viewport) => {
        const vertices: Vertex[] = [];
        const indices: number[] = [];
        for (const { shape, corners, restarts, repeatsCorner, ...shared } of patches) {
          const order = [...corners.keys()];
          if (topology === 'triangle-list' && corners.length === 4) order.splice(3, 0, 2, 1);
          if (topology !== 'triangle-list' && repeatsCorner) order.splice(1, 0, 1);
          if (restarts && indexFormat && !isList(topology)) indices.push(RESTART_INDEX);
          indices.push(...order.map((index) => vertices.length + index));
          corners.forEach((own, index) => {
            const position = SHAPES[shape]({ ...own, ...shared, index, corners, viewport });
            vertices.push({ position, color: own.color });
          });
        }
        if (hasLeftover) indices.push(0, 1);
        const instancing = { instances: INSTANCE_SCALES.slice(0, instanceCount), firstInstance };
        return indexFormat
          ? { vertices, indices, indexFormat, ...instancing }
          : { vertices: indices.map((index) => vertices[index]!), ...instancing };
      },
  );
}
