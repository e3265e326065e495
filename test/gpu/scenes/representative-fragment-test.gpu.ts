import { gpuTest } from '../../harness/gpu-test.js';
import type { ExecutionModes } from '../../reference/shader.js';
import type { Size, Vertex } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage } from '../../support/expect-image.js';
import { counting } from './shaders.js';

const SIZE: Size = [32, 20];
const PIXELS = SIZE[0] * SIZE[1];

interface Options {
  enabled?: boolean;
  modes?: ExecutionModes;
  vertices?: Vertex[];
  isHidden?(x: number, y: number): boolean;
}

function drawThinned(device: GPUDevice, options: Options = {}) {
  const {
    enabled = true,
    modes = { earlyFragmentTests: true },
    vertices = fullCover(),
    isHidden,
  } = options;
  const depth = Float32Array.from({ length: PIXELS }, (_, pixel) =>
    isHidden?.(pixel % SIZE[0], Math.floor(pixel / SIZE[0])) ? 0 : 1,
  );
  return drawPass(device, {
    size: SIZE,
    storageWords: PIXELS,
    depthStencil: { format: 'depth32float', contents: { depth } },
    draws: [
      {
        vertices,
        fragment: counting(modes),
        state: {
          representativeFragmentTest: enabled,
          depthTest: { compare: 'less-equal', write: true },
        },
        dynamic: ['representativeFragmentTest'],
      },
    ],
  });
}

const startsBlock = (x: number, y: number) => x % 8 === 0 && y % 8 === 0;

gpuTest('one fragment of each 8x8 block is shaded, after all wrote depth', async ({ device }) => {
  const { storage, depth } = await drawThinned(device);
  expectImage(storage, SIZE, startsBlock);
  expectImage(depth, SIZE, () => 0.5);
});

gpuTest('the representative is the first survivor in row order', async ({ device }) => {
  // Each block loses its first 29 pixels, and the last column of blocks loses all.
  const isHidden = (x: number, y: number) => 8 * (y % 8) + (x % 8) < 29 || x >= 24;
  const { storage } = await drawThinned(device, { isHidden });
  expectImage(storage, SIZE, (x, y) => x % 8 === 5 && y % 8 === 3 && x < 24);
});

gpuTest('each primitive has representatives of its own', async ({ device }) => {
  const { storage } = await drawThinned(device, { vertices: [...fullCover(), ...fullCover()] });
  expectImage(storage, SIZE, (x, y) => (startsBlock(x, y) ? 2 : 0));
});

gpuTest('the test removes nothing once the pass has turned it off', async ({ device }) => {
  expectImage((await drawThinned(device, { enabled: false })).storage, SIZE, () => 1);
});

gpuTest('the test removes nothing without early tests', async ({ device }) => {
  expectImage((await drawThinned(device, { modes: {} })).storage, SIZE, () => 1);
});

gpuTest('early-and-late tests do not turn the test on', async ({ device }) => {
  const { storage } = await drawThinned(device, { modes: { earlyAndLateFragmentTests: true } });
  expectImage(storage, SIZE, () => 1);
});
