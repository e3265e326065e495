import { IcosahedronGeometry, Quaternion, Vector3 } from 'three';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { listOf } from '../../support/expect-image.js';
import { memoize } from '../../support/memoize.js';
import { centroidProbe, drawCells, expectCells, weighted } from './cells.js';
import { between, oneOf, powerOfTwo, scaled, seedWith } from './positions.js';

const CORNERS = [...new IcosahedronGeometry(1, 1).getAttribute('position').array];

/** A closed surface round the eye. A positive factor moves a vertex along its ray, and opens nothing. */
function shell(factor: () => number, zoom: number): Vector4[] {
  const turn = new Quaternion(...listOf(4, () => between(-1, 1))).normalize();
  const place = memoize((key: string) => {
    const { x, y, z } = new Vector3(...key.split(',').map(Number)).applyQuaternion(turn);
    return scaled([x * zoom, y * zoom, z / 2, z], factor());
  });
  const rounded = CORNERS.map((it) => Math.round(it * 1000) / 1000);
  return listOf(CORNERS.length / 3, (corner) =>
    place(rounded.slice(3 * corner, 3 * corner + 3).join()),
  );
}

/** Triangles round one visible vertex, whose others lie at any distance in their direction. */
function wheel(): Vector4[] {
  const hub = scaled([between(-1, 1), between(-1, 1), 0.5, 1]);
  const directions = [
    [1, 0],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-1, 0],
    [-1, -1],
    [0, -1],
    [1, -1],
  ];
  const rim = directions.map((direction) => {
    const [x, y] = direction.map((it) => it + oneOf(0, between(-0.2, 0.2)));
    const [far, w] = [
      oneOf(powerOfTwo(4, 16), powerOfTwo(4, 127)),
      oneOf(1, 0, powerOfTwo(-149, 0)),
    ];
    return scaled([x! * far, y! * far, w / 2, w]);
  });
  return rim.flatMap((corner, at) => [hub, corner, rim[(at + 1) % rim.length]!]);
}

const MESHES: Record<string, () => Vector4[]> = {
  'a shell with vertices at any distance': () => shell(() => powerOfTwo(-120, 120), 1),
  'a shell under any zoom': () => shell(() => 1, powerOfTwo(0, 100)),
  'a wheel with spokes of any length': wheel,
};

for (const [name, generate] of Object.entries(MESHES)) {
  gpuTest(`${name} covers each sample once`, async ({ device }) => {
    seedWith(settings.seed);
    const cases = listOf(Math.min(Math.ceil(16 * settings.runs), 256), () => weighted(generate()));
    const cells = await drawCells(device, centroidProbe({}, { multisample: { count: 16 } }), cases);
    expectCells(
      cases,
      cells,
      () =>
        ({ hits }) =>
          hits !== 1 && 'Not covered once',
    );
  });
}
