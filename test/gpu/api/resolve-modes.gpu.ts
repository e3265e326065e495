import { expect } from 'chai';
import type { DepthStencilAttachment, Rectangle, ResolveMode, SampleArray } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readTexture } from '../../support/run/read-texture.js';
import { rectangle } from '../../support/expect-image.js';
import { onto, submitPass } from '../../support/recording.js';

/** One pixel's samples, and what each mode makes of them. */
const COLORS: [
  GPUTextureFormat,
  sampleCount: number,
  SampleArray,
  Partial<Record<ResolveMode, number[]>>,
][] = [
  [
    'rg32float',
    4,
    Float32Array.of(2, -1, -7, -3, 9, -2, 4, -4),
    { 'sample-zero': [2, -1], average: [2, -2.5], min: [-7, -4], max: [9, -1] },
  ],
  ['r32uint', 4, Uint32Array.of(5, 2 ** 32 - 1, 2 ** 32 - 2, 4), { min: [4], max: [2 ** 32 - 1] }],
  ['r8sint', 8, Int8Array.of(0, 1, 2, 127, 4, 5, 6, -128), { min: [-128], max: [127] }],
  ['r8snorm', 2, Int8Array.of(100, -50), { average: [25], min: [-50] }],
  [
    'rgba8unorm-srgb',
    2,
    Uint8Array.of(0, 200, 7, 0, 255, 3, 7, 254),
    // Half of white encodes to 187.5, and half of 0.5776 + 0.0009 to 146.4.
    { average: [188, 146, 7, 127], max: [255, 200, 7, 254] },
  ],
];

for (const [format, sampleCount, samples, results] of COLORS) {
  gpuTest(`${format} resolves by ${Object.keys(results).join(', ')}`, async ({ device }) => {
    const raster = sharedRasterizer(device);
    const view = raster.createAttachment({ size: [1, 1], format, sampleCount });
    const resolveTarget = raster.createAttachment({ size: [1, 1], format });
    view.write(samples);
    for (const [resolveMode, expected] of Object.entries(results) as [ResolveMode, number[]][]) {
      submitPass(raster, { colorAttachments: [onto(view, { resolveTarget, resolveMode })] });
      expect([...(await resolveTarget.read())], resolveMode).to.eql(expected);
    }
  });
}

const DEPTHS = [0.04, 0.02, 0.16, 0.32];
const STENCILS = [7, 1, 255, 9];
const [UNTOUCHED_DEPTH, UNTOUCHED_STENCIL] = [1, 99];

/** Resolves two equal pixels of four samples. */
function resolveDepthStencil(
  device: GPUDevice,
  format: GPUTextureFormat,
  members: Partial<DepthStencilAttachment>,
  renderArea?: Rectangle,
) {
  const raster = sharedRasterizer(device);
  const view = raster.createAttachment({ size: [2, 1], format, sampleCount: 4 });
  view.write(Float32Array.of(...DEPTHS, ...DEPTHS), { aspect: 'depth-only' });
  const hasStencil = format.includes('stencil');
  if (hasStencil) view.write(Uint8Array.of(...STENCILS, ...STENCILS), { aspect: 'stencil-only' });
  const depthStencilAttachment: DepthStencilAttachment = {
    view,
    depthLoadOp: 'load',
    depthStoreOp: 'discard',
    ...(hasStencil && { stencilLoadOp: 'load', stencilStoreOp: 'discard' }),
    ...members,
  };
  submitPass(raster, { colorAttachments: [], depthStencilAttachment, renderArea });
}

const DEPTH_STENCIL: [Partial<DepthStencilAttachment>, depth: number, stencil: number][] = [
  [{}, 0.04, 7],
  [{ resolveMode: 'average' }, 0.135, 7],
  [{ resolveMode: 'min' }, 0.02, 1],
  [{ depthResolveMode: 'max', stencilResolveMode: 'none' }, 0.32, UNTOUCHED_STENCIL],
  [{ depthResolveMode: 'none', resolveMode: 'max' }, UNTOUCHED_DEPTH, 255],
];

for (const format of ['depth32float-stencil8', 'depth24plus-stencil8'] as const) {
  gpuTest(`${format} resolves each aspect by its mode, in the render area`, async ({ device }) => {
    for (const [modes, depth, stencil] of DEPTH_STENCIL) {
      const resolveTarget = sharedRasterizer(device).createAttachment({ size: [2, 1], format });
      resolveTarget.write(new Float32Array(2).fill(UNTOUCHED_DEPTH), { aspect: 'depth-only' });
      resolveTarget.write(new Uint8Array(2).fill(UNTOUCHED_STENCIL), { aspect: 'stencil-only' });
      resolveDepthStencil(device, format, { ...modes, resolveTarget }, rectangle(1, 0, 1, 1));

      const label = JSON.stringify(modes);
      const depths = await resolveTarget.read({ aspect: 'depth-only' });
      expect(depths[0], label).to.equal(UNTOUCHED_DEPTH);
      expect(depths[1], label).to.be.closeTo(depth, 1e-7);
      const stencils = await resolveTarget.read({ aspect: 'stencil-only' });
      expect([...stencils], label).to.eql([UNTOUCHED_STENCIL, stencil]);
    }
  });
}

for (const [format, tolerance] of [
  ['depth16unorm', 1 / 65535],
  ['depth32float', 1e-7],
] as const) {
  gpuTest(`${format} resolves to a texture`, async ({ device }) => {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    const resolveTarget = device.createTexture({ size: [2, 1], format, usage });
    resolveDepthStencil(device, format, { resolveTarget, resolveMode: 'average' });
    const depths = await readTexture(device, resolveTarget, 'depth');
    expect(depths[1]).to.be.closeTo(0.135, tolerance);
  });
}
