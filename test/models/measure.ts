import { expect } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import { loadModel, type Model } from '../../common/models/load-model.js';

export type Contents = string | Uint8Array;

/** Loads files given as { name: contents }. */
export function load(files: Record<string, Contents>): Promise<Model> {
  return loadModel(Object.entries(files).map(([name, contents]) => new File([contents], name)));
}

export const triple = (values: Float32Array, vertex: number) => [
  ...values.subarray(3 * vertex, 3 * vertex + 3),
];

export function distinctColors(colors: Float32Array | undefined): string[] {
  const all = Array.from({ length: colors!.length / 3 }, (_, at) => triple(colors!, at).join());
  return [...new Set(all)];
}

/** Area, signed volume, and the least cosine between a triangle's normal and its vertices'. */
export function measure({ positions, normals, indices }: Model) {
  let [area, volume, flatness] = [0, 0, 1];
  for (let corner = 0; corner < indices.length; corner += 3) {
    const corners = [...indices.subarray(corner, corner + 3)];
    const [a, b, c] = corners.map((vertex) => triple(positions, vertex));
    const twiceArea = vec3d.cross(vec3d.subtract(b, a), vec3d.subtract(c, a));
    const length = vec3d.length(twiceArea);
    area += length / 2;
    volume += vec3d.dot(a, twiceArea) / 6;
    for (const vertex of corners) {
      flatness = Math.min(flatness, vec3d.dot(triple(normals, vertex), twiceArea) / length);
    }
  }
  return { area, volume, flatness };
}

/** The bracket's box is 2 x 3 x 1. Its ends have area 4 and its outline has length 10. */
export function expectBracket(model: Model) {
  const radius = Math.hypot(2, 3, 1) / 2;
  const { area, volume, flatness } = measure(model);
  expect(area * radius ** 2).toBeCloseTo(18, 3);
  expect(volume * radius ** 3).toBeCloseTo(4, 3);
  expect(flatness).toBeCloseTo(1, 4);
  [2, 3, 1].forEach((side, axis) => {
    const coordinates = model.positions.filter((_, at) => at % 3 === axis);
    expect(Math.max(...coordinates) * radius).toBeCloseTo(side / 2, 3);
    expect(Math.min(...coordinates) * radius).toBeCloseTo(-side / 2, 3);
  });
}
