import { gpuTest } from '../../harness/gpu-test.js';
import { sampleLocation } from '../../reference/samples.js';
import type { Vector4 } from '../../reference/state.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size, Vertex } from '../../support/scene.js';
import { quad, triangles, type Corner } from '../../support/shapes.js';
import { countHits } from '../../support/draw-pass.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { inClipSpace } from './shapes.js';

const SIZE: Size = [8, 8];

/** Bit 0 of a corner's number is its x, bit 1 its y and bit 2 its z. */
const CUBE_FACES = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
] as const;

function turn(a: number, b: number, angle: number): [number, number] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [a * cos - b * sin, a * sin + b * cos];
}

/** Seen from a point off its centre, with the near plane at 0.01 and no far plane. */
function cubeFromInside(orientation: number): Vertex[] {
  const corners = listOf(8, (corner): Vector4 => {
    let [x, y, z] = [corner & 1 ? 1.3 : -0.7, corner & 2 ? 0.9 : -1.1, corner & 4 ? 1.2 : -0.8];
    [x, y] = turn(x, y, 0.37 * orientation);
    [y, z] = turn(y, z, 0.61 * orientation);
    [z, x] = turn(z, x, 1.13 * orientation);
    return [x, y, z - 0.01, z];
  });
  const indices = CUBE_FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  return inClipSpace(...indices.map((index) => corners[index]!));
}

for (const samples of [1, 16]) {
  gpuTest(`a clipped cube round the camera has no cracks at ${samples}x`, async ({ device }) => {
    const size: Size = [16, 16];
    const draws = listOf(200, (orientation) => ({ vertices: cubeFromInside(orientation) }));
    const { images } = await countHits(sharedRasterizer(device), size, samples, draws);
    images.forEach((image, orientation) =>
      expectImage(image, size, () => 1, { samples, label: `Orientation ${orientation}` }),
    );
  });
}

gpuTest('a quad between pixel centres keeps its top and left edges', async ({ device }) => {
  const vertices = quad(SIZE, rectangle(0.5, 0.5, 7, 7));
  const mirrored = quad(SIZE, rectangle(7.5, 0.5, -7, 7));
  const draws = [vertices, vertices.toReversed(), mirrored, mirrored.toReversed()];
  const { images } = await countHits(
    sharedRasterizer(device),
    SIZE,
    1,
    draws.map((vertices) => ({ vertices })),
  );
  for (const image of images) expectImage(image, SIZE, (x, y) => x < 7 && y < 7);
});

/** Eight triangles round a point, whose outline is a square of side 4. */
function fanAround(x: number, y: number): Vertex[] {
  const steps = [-2, 0, 2, 2, 2, 0, -2, -2];
  const rim = (index: number): Corner => [x + steps[index % 8]!, y + steps[(index + 6) % 8]!];
  return listOf(8, (index) => triangles(SIZE, [[x, y], rim(index), rim(index + 1)])).flat();
}

for (const samples of [4, 16]) {
  gpuTest(`a sample on an edge or a vertex is hit once at ${samples}x`, async ({ device }) => {
    const hubs = listOf(samples, (sample) => sampleLocation({ x: 3, y: 3 }, sample, samples));
    const draws = hubs.map(({ x, y }) => ({ vertices: fanAround(x, y) }));
    const { images } = await countHits(sharedRasterizer(device), SIZE, samples, draws);
    hubs.forEach((hub, index) => {
      const isCovered = (x: number, y: number, sample: number) => {
        const at = sampleLocation({ x, y }, sample, samples);
        return isInside(rectangle(hub.x - 2, hub.y - 2, 4, 4), at.x, at.y);
      };
      expectImage(images[index]!, SIZE, isCovered, { samples, label: `The fan on ${index}` });
    });
  });
}
