import { expect, test } from 'vitest';
import { modelGeometry } from '../../../common/scene/model-geometry.js';
import { load, measure } from '../../models/measure.js';

const glass = 'newmtl 0\nd 0.5\nnewmtl 1\nd 0.25\n';

/** Triangles in two materials by turns, each given by its nine coordinates. */
async function blended(count: number, cornersOf: (index: number) => number[]) {
  const faces = Array.from({ length: count }, (_, index) => {
    const vertices = [0, 3, 6].map(
      (at) =>
        `v ${cornersOf(index)
          .slice(at, at + 3)
          .join(' ')}\n`,
    );
    return `usemtl ${index % 2}\n${vertices.join('')}f -3 -2 -1\n`;
  });
  const model = await load({ 'a.obj': `mtllib a.mtl\n${faces.join('')}`, 'a.mtl': glass });
  return { model, geometry: modelGeometry(model) };
}

test('small triangles are drawn from the back, in a bounded number of draws', async () => {
  const { geometry } = await blended(4000, (z) => [0, 0, z, 9, 0, z, 0, 9, z]);
  for (const side of [1, -1]) {
    const { indices, parts } = geometry.arrange!([0, 0, 4 * side]);
    expect(parts.length).toBeLessThanOrEqual(256);
    expect(new Set(indices).size).toBe(3 * 4000);
    const depthAt = (index: number) => side * geometry.vertices[6 * indices[index] + 2];
    const strays = indices.filter((_, at) => Math.abs(depthAt(at) - (at / 6000 - 1)) > 0.05);
    expect(strays).toHaveLength(0);
  }
});

test('cutting large triangles that all cross keeps their area, and makes a bounded number', async () => {
  const { model, geometry } = await blended(500, (index) =>
    Array.from({ length: 9 }, (_, at) => Math.sin((9 * index + at) ** 2)),
  );
  const positions = geometry.vertices.filter((_, at) => at % 6 < 3);
  const cut = { ...model, positions, normals: positions, indices: geometry.indices };
  expect(measure(cut).area / measure(model).area).toBeCloseTo(1, 4);
  expect(geometry.indices.length / 3).toBeGreaterThan(1000);
  expect(geometry.indices.length / 3).toBeLessThan(25_000);
});
