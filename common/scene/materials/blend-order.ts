// Puts a model's blended triangles in order, from the back to the front.
import { Triangle, Vector3 } from 'three';
import type { Material, Part } from '../../models/material.js';
import { floatsPerVertex } from '../mesh.js';
import type { Geometry } from '../shape.js';
import { partition, readCorners, type Cell, type Cuttable } from './partition.js';

/** Each change of material is a draw. Beyond so many, neighbours in the order give way. */
const maxDraws = 256;

/** The values of a geometry's vertices, and of those that cutting adds. */
class GrowingValues {
  readonly #added: number[] = [];

  constructor(
    readonly given: Float32Array,
    readonly stride: number,
  ) {}

  at(vertex: number, offset: number): number {
    const index = this.stride * vertex + offset;
    return (
      index < this.given.length ? this.given[index] : this.#added[index - this.given.length]
    ) as number;
  }

  addBetween(from: number, to: number, share: number): void {
    for (let offset = 0; offset < this.stride; offset++) {
      this.#added.push((1 - share) * this.at(from, offset) + share * this.at(to, offset));
    }
  }

  toArray(): Float32Array<ArrayBuffer> {
    const all = new Float32Array(this.given.length + this.#added.length);
    all.set(this.given);
    all.set(this.#added, this.given.length);
    return all;
  }
}

function backToFront(mesh: Cuttable, root: Cell, eye: Vector3): number[] {
  const order: number[] = [];
  const distances = new Float32Array(mesh.materials.length);
  const [points, centre] = [new Triangle(), new Vector3()];
  const visit = ({ triangles, split }: Cell): void => {
    if (!split) {
      for (const it of triangles) {
        distances[it] = readCorners(mesh, it, points).getMidpoint(centre).distanceToSquared(eye);
      }
      triangles.sort((a, b) => (distances[b] as number) - (distances[a] as number) || a - b);
    }
    const isInFront = split && split.plane.distanceToPoint(eye) > 0;
    if (split) visit(isInFront ? split.back : split.front);
    for (const triangle of triangles) order.push(triangle);
    if (split) visit(isInFront ? split.front : split.back);
  };
  visit(root);
  return order;
}

/** Consecutive triangles of one material, in about as many runs as there may be draws. */
function runsOf({ materials }: Cuttable, order: number[]): [Material, number[]][] {
  const changes = order.filter((it, at) => materials[it] !== materials[order[at - 1] ?? -1]).length;
  const slices = Math.ceil(maxDraws / new Set(materials).size);
  const sliceLength = changes <= maxDraws ? 1 : Math.ceil(order.length / slices);
  const runs: [Material, number[]][] = [];
  let open = new Map<Material, number[]>();
  order.forEach((triangle, at) => {
    if (at % sliceLength === 0) open = new Map(runs.slice(-1));
    const material = materials[triangle] as Material;
    if (!open.has(material)) {
      const run: number[] = [];
      open.set(material, run);
      runs.push([material, run]);
    }
    open.get(material)?.push(triangle);
  });
  return runs;
}

/** Gives a geometry that has blended parts its `arrange`, and the vertices that the cuts need. */
export function withBlendOrder(
  geometry: Required<Omit<Geometry, 'isClosed' | 'arrange'>>,
): Geometry {
  const solid = geometry.parts.filter(({ material }) => material.alphaMode !== 'blend');
  const blended = geometry.parts.slice(solid.length);
  const start = blended[0]?.firstIndex ?? geometry.indices.length;
  const vertices = new GrowingValues(geometry.vertices, floatsPerVertex);
  const colors = new GrowingValues(geometry.colors, 3);
  const coordinates = new GrowingValues(geometry.coordinates, 3);
  let vertexCount = geometry.colors.length / 3;
  const mesh: Cuttable = {
    corners: [...geometry.indices.subarray(start)],
    materials: blended.flatMap((part) => Array<Material>(part.indexCount / 3).fill(part.material)),
    position: (it, target) =>
      target.set(vertices.at(it, 0), vertices.at(it, 1), vertices.at(it, 2)),
    addBetween(from, to, share) {
      for (const values of [vertices, colors, coordinates]) values.addBetween(from, to, share);
      return vertexCount++;
    },
  };
  const root = partition(mesh);

  const arrange: Geometry['arrange'] = (eye) => {
    const order = backToFront(mesh, root, new Vector3().fromArray(eye));
    const indices = new Uint32Array(start + 3 * order.length);
    indices.set(geometry.indices.subarray(0, start));
    let end = start;
    const parts = runsOf(mesh, order).map(([material, triangles]): Part => {
      const firstIndex = end;
      for (const triangle of triangles) {
        for (let at = 3 * triangle; at < 3 * triangle + 3; at++)
          indices[end++] = mesh.corners[at] as number;
      }
      return { material, firstIndex, indexCount: end - firstIndex };
    });
    return { indices, parts: [...solid, ...parts] };
  };
  return {
    vertices: vertices.toArray(),
    colors: colors.toArray(),
    coordinates: coordinates.toArray(),
    ...arrange([0, 0, 4]),
    arrange,
  };
}
