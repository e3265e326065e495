/** What a primitive shows, worked out in unbounded integers, with no clipping of triangles. */
import type { Vector4 } from '../../reference/state.js';

type Exact = bigint[];

/** Every f32 is a whole multiple of 2^-149. */
const toExact = (position: Vector4): Exact => position.map((it) => BigInt(it * 2 ** 149));

const dot = (a: Exact, b: Exact) => a.reduce((sum, it, axis) => sum + it * b[axis]!, 0n);

const quotient = (a: bigint, b: bigint) => Number((a << 60n) / b) / 2 ** 60;

/** Of x, y and w. */
const cross = ([ax, ay, , aw]: Exact, [bx, by, , bw]: Exact): Exact => [
  ay! * bw! - aw! * by!,
  aw! * bx! - ax! * bw!,
  0n,
  ax! * by! - ay! * bx!,
];

export interface Hit {
  /** The perspective weights of the three corners. */
  weights: number[];
  depth: number;
}

/**
 * For a set of points, as multiples of 2^-20 in device coordinates: their hits if the triangle covers
 * them all, false if it covers nothing between them, and undefined if an edge may pass between them.
 */
export function exactTriangle(positions: Vector4[]) {
  const corners = positions.map(toExact);
  const edges = [0, 1, 2].map((at) => cross(corners[(at + 1) % 3]!, corners[(at + 2) % 3]!));
  const determinant = dot(edges[0]!, corners[0]!);
  const [zs, ws] = [2, 3].map((axis) => corners.map((corner) => corner[axis]!)) as [Exact, Exact];

  return (points: number[][]): Hit[] | false | undefined => {
    if (determinant === 0n) return undefined;
    const found = points.map(([x, y]) => {
      const ray = [BigInt(x! * 2 ** 20), BigInt(y! * 2 ** 20), 0n, 1n << 20n];
      const shares = edges.map((edge) => dot(edge, ray) * (determinant < 0n ? -1n : 1n));
      const [z, w] = [dot(shares, zs), dot(shares, ws)];
      return { shares, z, w, isWithin: [...shares, z, w - z].map((it) => it >= 0n) };
    });
    const bounds = [0, 1, 2, 3, 4];
    if (bounds.some((bound) => found.every(({ isWithin }) => !isWithin[bound]))) return false;
    if (found.some(({ isWithin }) => isWithin.includes(false))) return undefined;
    // Two weights are quotients of planes, each rounded on its own. The first is what they leave.
    return found.flatMap(({ shares, z, w }) =>
      found.map((other) => {
        const [, second, third] = shares.map((it) => quotient(it, dot(other.shares, [1n, 1n, 1n])));
        return { weights: [1 - second! - third!, second!, third!], depth: quotient(z, w) };
      }),
    );
  };
}

/** The ends, in device coordinates, of the part of a line within |x|, |y| <= reach * w and 0 <= z <= w. */
export function exactSegment(positions: Vector4[], reach: bigint): number[][] | undefined {
  let [a, b] = positions.map(toExact) as [Exact, Exact];
  const planes = [-1n, 1n].flatMap((side) => [
    [side, 0n, 0n, reach],
    [0n, side, 0n, reach],
  ]);
  for (const plane of [...planes, [0n, 0n, 1n, 0n], [0n, 0n, -1n, 1n]]) {
    const [toA, toB] = [dot(plane, a), dot(plane, b)];
    if (toA < 0n && toB < 0n) return undefined;
    const cut = a.map((it, axis) => toA * b[axis]! - toB * it);
    if (toA < 0n) a = cut.map((it) => -it);
    if (toB < 0n) b = cut;
  }
  if (a[3] === 0n || b[3] === 0n) return undefined;
  return [a, b].map(([x, y, , w]) => [quotient(x!, w!), quotient(y!, w!)]);
}
