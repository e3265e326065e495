// The shapes that the examples draw.
import { vec3 } from 'wgpu-matrix';
import { floatsPerVertex } from './mesh.js';
import type { Geometry } from './shape.js';
import { torusKnot } from './torus-knot.js';

type Triple = [number, number, number];

interface Polygon {
  /** Convex and flat. */
  corners: Triple[];
  color: Triple;
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

// prettier-ignore
const hues: Triple[] = [
  [1, 0.42, 0.04], [1, 0.1, 0.08], [0.75, 0.05, 0.45], [0.22, 0.1, 0.95], [0.02, 0.42, 1], [0.03, 0.7, 0.55], [0.7, 0.68, 0.08],
];

/** A loop through the hues, in linear light. */
function hueAt(turn: number): number[] {
  const place = turn * hues.length;
  const [from, to] = [0, 1].map((it) => hues[(Math.floor(place) + it) % hues.length]) as [
    Triple,
    Triple,
  ];
  return [...vec3.lerp(from, to, place % 1)];
}

export function knot(rings = 160, sides = 16): Geometry {
  const colors = times(rings * sides, (vertex) => hueAt(Math.floor(vertex / sides) / rings));
  return { ...torusKnot(rings, sides), colors: new Float32Array(colors.flat()), isClosed: true };
}

export function fromPolygons(polygons: Polygon[]): Geometry {
  const [vertices, colors, indices]: [number[], number[], number[]] = [[], [], []];
  for (const { corners, color } of polygons) {
    const first = vertices.length / floatsPerVertex;
    const [a, b, c] = corners as [Triple, Triple, Triple];
    const normal = vec3.normalize(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)));
    corners.forEach((corner, index) => {
      vertices.push(...corner, ...normal);
      colors.push(...color);
      if (index >= 2) indices.push(first, first + index - 1, first + index);
    });
  }
  return {
    vertices: new Float32Array(vertices),
    colors: new Float32Array(colors),
    indices: new Uint32Array(indices),
  };
}

/** Moves x to y, y to z and z to x, `count` times. That keeps a polygon's winding. */
function rollAxes([x, y, z]: Triple, count: number): Triple {
  return count === 0 ? [x, y, z] : rollAxes([z, x, y], count - 1);
}

export function box(centre: Triple, halfSize: Triple, color: Triple): Polygon[] {
  const place = (point: Triple): Triple =>
    [...vec3.add(centre, vec3.mul(point, halfSize))] as Triple;
  return times(6, (face) => {
    const z = face < 3 ? 1 : -1;
    // prettier-ignore
    const square: Triple[] = [[-z, -1, z], [z, -1, z], [z, 1, z], [-z, 1, z]];
    return { corners: square.map((corner) => place(rollAxes(corner, face % 3))), color };
  });
}

function onCircle(turn: number, radius: number, z: number): Triple {
  return [radius * Math.cos(2 * Math.PI * turn), radius * Math.sin(2 * Math.PI * turn), z];
}

/** A wheel behind the subject. Most of each spoke is thinner than a pixel. */
export function spokes(count = 72): Geometry {
  const spoke = (index: number): Polygon => ({
    corners: [[0, 0, -1], ...[0, 0.055].map((it) => onCircle((index + it) / count, 4, -1))],
    color: [1.6, 1.6, 1.6],
  });
  return fromPolygons(times(count, spoke));
}

/** Three discs through the origin, each at right angles to the others. */
export function crossedDiscs(): Geometry {
  // prettier-ignore
  const colors: Triple[] = [[0.02, 0.35, 1], [1, 0.06, 0.08], [0.05, 0.8, 0.3]];
  const rim = times(48, (index) => onCircle(index / 48, 0.98, 0));
  return fromPolygons(
    colors.map((color, axis) => ({ corners: rim.map((it) => rollAxes(it, axis)), color })),
  );
}

/** A line strip that winds round the unit sphere from pole to pole. */
export function spiral(count = 400): Geometry {
  const points = times(count, (index) => {
    const latitude = (Math.PI * (index + 0.5)) / count;
    return rollAxes(onCircle((9 * index) / count, Math.sin(latitude), Math.cos(latitude)), 2);
  });
  return {
    vertices: new Float32Array(points.flatMap((point) => [...point, ...point])),
    colors: new Float32Array(times(count, (index) => hueAt(index / count)).flat()),
    indices: new Uint32Array(points.keys()),
  };
}
