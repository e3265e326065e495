import { expect } from 'chai';
import type { DepthStencilAttachment } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { fullCover } from '../../support/shapes.js';
import { blendBy, drawPass } from '../../support/draw-pass.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import { onto, submitPass } from '../../support/recording.js';

const CLEARS: [GPUTextureFormat, GPUColor, stored: number[]][] = [
  ['rgba8unorm', [-1, 0.2, 0.6, 2], [0, 51, 153, 255]],
  ['bgra8unorm', { r: 0, g: 0.2, b: 0.6, a: 1 }, [153, 51, 0, 255]],
  ['rgba8snorm', [-2, -0.25, 0, 2], [-127, -32, 0, 127]],
  ['rgba16float', [-2, 0.1, 1e-9, 300], [-2, 1638 / 16384, 0, 300]],
  ['rg32uint', [2 ** 32 - 1, 2 ** 24 + 1, 0, 0], [2 ** 32 - 1, 2 ** 24 + 1]],
  ['r32sint', [-(2 ** 31), 0, 0, 0], [-(2 ** 31)]],
];

for (const [format, clearValue, stored] of CLEARS) {
  gpuTest(`a clear of ${format} converts each component`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    const view = raster.createAttachment({ size: [1, 1], format });
    submitPass(raster, { colorAttachments: [onto(view, { loadOp: 'clear', clearValue })] });
    expect([...(await view.read())]).to.eql(stored);
  });
}

const CLEAR_DEPTH = { depthLoadOp: 'clear', depthStoreOp: 'store', depthClearValue: 1 } as const;
const CLEAR_STENCIL = {
  stencilLoadOp: 'clear',
  stencilStoreOp: 'store',
  stencilClearValue: 9,
} as const;

/** Depth starts at 0, and stencil at 200. */
const ASPECT_CLEARS: [Omit<DepthStencilAttachment, 'view'>, depth: number, stencil: number][] = [
  [
    { ...CLEAR_DEPTH, stencilLoadOp: 'load', stencilStoreOp: 'store', stencilClearValue: 9 },
    1,
    200,
  ],
  [{ ...CLEAR_STENCIL, depthReadOnly: true, depthClearValue: 1 }, 0, 9],
  [{ ...CLEAR_DEPTH, ...CLEAR_STENCIL }, 1, 9],
];

for (const format of ['depth24plus-stencil8', 'depth32float-stencil8'] as const) {
  gpuTest(`a clear of one aspect of ${format} keeps the other`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    for (const [operations, depth, stencil] of ASPECT_CLEARS) {
      const view = raster.createAttachment({ size: [1, 1], format });
      view.write(Uint8Array.of(200), { aspect: 'stencil-only' });
      submitPass(raster, { colorAttachments: [], depthStencilAttachment: { view, ...operations } });
      expect([...(await view.read({ aspect: 'depth-only' }))]).to.eql([depth]);
      expect([...(await view.read({ aspect: 'stencil-only' }))]).to.eql([stencil]);
    }
  });
}

const AREAS = [
  rectangle(3, 5, 14, 7),
  rectangle(8, 8, 8, 8),
  rectangle(19, 0, 1, 18),
  rectangle(4, 4, 0, 0),
];

gpuTest('renderArea limits a clear of depth and stencil', async ({ device }) => {
  const size = [20, 18] as const;
  for (const renderArea of AREAS) {
    const { depth, stencil } = await drawPass(device, {
      size,
      renderArea,
      depthStencil: {
        format: 'depth24plus-stencil8',
        sampleCount: 2,
        clearDepth: 1,
        clearStencil: 1,
      },
      draws: [],
    });
    for (const image of [depth, stencil]) {
      expectImage(image, size, (x, y) => isInside(renderArea, x, y), { samples: 2 });
    }
  }
});

gpuTest('renderArea limits a clear of colour, and the draws', async ({ device }) => {
  const size = [20, 18] as const;
  const contents = { color: new Float32Array(20 * 18).fill(5) };
  for (const renderArea of AREAS) {
    const { color } = await drawPass(device, {
      size,
      renderArea,
      colors: [{ format: 'r32float', contents, clear: [20, 0, 0, 0] }],
      draws: [{ vertices: fullCover(), state: { targets: [blendBy('add')] } }],
    });
    expectImage(color, size, (x, y) => (isInside(renderArea, x, y) ? 21 : 5));
  }
});

gpuTest(
  "storeOp 'discard' leaves zeros, after the resolve has had the samples",
  async ({ device }) => {
    const raster = sharedRasterizer(device);
    const format = 'r32uint';
    const [view, single, resolveTarget] = [4, 1, 1].map((sampleCount) =>
      raster.createAttachment({ size: [1, 1], format, sampleCount }),
    );
    const discarded = { loadOp: 'clear', clearValue: [7, 0, 0, 0], storeOp: 'discard' } as const;
    submitPass(raster, { colorAttachments: [onto(view!, { ...discarded, resolveTarget })] });
    single!.write(new Uint32Array([5]));
    submitPass(raster, {
      colorAttachments: [onto(single!, discarded)],
      renderToSingleSampled: { count: 4 },
    });
    expect([...(await view!.read())]).to.eql([0, 0, 0, 0]);
    expect([...(await resolveTarget!.read())]).to.eql([7]);
    expect([...(await single!.read())]).to.eql([0]);
  },
);

gpuTest('discarding stencil keeps depth', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const view = raster.createAttachment({ size: [1, 1], format: 'depth24plus-stencil8' });
  const operations = { ...CLEAR_DEPTH, ...CLEAR_STENCIL, stencilStoreOp: 'discard' } as const;
  submitPass(raster, { colorAttachments: [], depthStencilAttachment: { view, ...operations } });
  expect([...(await view.read({ aspect: 'depth-only' }))]).to.eql([1]);
  expect([...(await view.read({ aspect: 'stencil-only' }))]).to.eql([0]);
});
