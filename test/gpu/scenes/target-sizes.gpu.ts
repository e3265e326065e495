import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import type { Size } from '../../support/scene.js';
import { fullCover, quad } from '../../support/shapes.js';
import { countHits } from '../../support/draw-pass.js';
import { expectImage, rectangle } from '../../support/expect-image.js';

const LARGE_SIZES: Size[] = [
  [8192, 64],
  [64, 8192],
  [4100, 4100],
];

for (const size of LARGE_SIZES) {
  gpuTest(`a target of ${size.join('x')} shows a mark in each corner`, async ({ device }) => {
    const [width, height] = size;
    const corners = [0, height - 1].flatMap((y) => [0, width - 1].map((x) => ({ x, y })));
    const vertices = corners.flatMap(({ x, y }) => quad(size, rectangle(x, y, 1, 1)));
    const { images } = await countHits(sharedRasterizer(device), size, 1, [{ vertices }]);
    const marks: { x: number; y: number }[] = [];
    images[0]!.forEach((hits, pixel) => {
      if (hits !== 0) marks.push({ x: pixel % width, y: Math.floor(pixel / width) });
    });
    expect(marks).to.eql(corners);
  });
}

const ODD_SIZES: [Size, sampleCounts: number[]][] = [
  [
    [1, 1],
    [1, 16],
  ],
  [
    [7, 5],
    [1, 16],
  ],
  [
    [17, 33],
    [1, 16],
  ],
  [[960, 540], [1]],
];

for (const [size, sampleCounts] of ODD_SIZES) {
  gpuTest(`a full cover of ${size.join('x')} hits and counts each sample`, async ({ device }) => {
    for (const samples of sampleCounts) {
      // A viewport beyond the target reaches the padding of the last tiles.
      const viewport = { ...rectangle(0, 0, 1024, 1024), minDepth: 0, maxDepth: 1 };
      const draw = { vertices: fullCover(), state: { viewport }, query: 0 };
      const { images, counts } = await countHits(sharedRasterizer(device), size, samples, [draw]);
      expect(counts).to.eql([size[0] * size[1] * samples]);
      expectImage(images[0]!, size, () => 1, { samples });
    }
  });
}
