// Mistakes that plain JavaScript lets through, and what their errors must say.
import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { onto } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { beginPass, createImage, createPipeline, fragmentOf } from '../validation/fixtures.js';
import { createTarget, paintDescriptor, rejectionOf } from './scene.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- The calls are wrong on purpose.
type Mistake = (raster: any) => unknown;

const pipelineWith =
  (changes: object): Mistake =>
  (raster) =>
    createPipeline(raster, { ...changes });
const layoutWith =
  (entry: object): Mistake =>
  (raster) =>
    raster.createBindGroupLayout({ entries: [{ binding: 0, visibility: 2, ...entry }] });
const binding =
  (entry: object, resourceOf: Mistake): Mistake =>
  (raster) =>
    raster.createBindGroup({
      layout: layoutWith(entry)(raster),
      entries: [{ binding: 0, resource: resourceOf(raster) }],
    });
const inPass =
  (command: (pass: Parameters<Mistake>[0], raster: Rasterizer) => unknown): Mistake =>
  (raster) =>
    command(beginPass(raster), raster);
const copyOnly = ({ device }: Rasterizer) =>
  device.createTexture({ size: [8, 8], format: 'rgba8unorm', usage: GPUTextureUsage.COPY_SRC });
const externalTextures = [0, 1, 2, 3, 4].map((i) => [
  `@group(0) @binding(${i}) var t${i}: texture_external;`,
  `_ = t${i};`,
]);

const MISTAKES: [message: string, mistake: Mistake][] = [
  ["Did you mean 'multisample'?", pipelineWith({ multiSample: {} })],
  ["'sampleCount'; its members are count,", pipelineWith({ multisample: { sampleCount: 4 } })],
  ["Did you mean 'depthWriteEnabled'?", pipelineWith({ depthStencil: { depthWriteEnable: true } })],
  ["Did you mean 'cullMode'?", pipelineWith({ primitive: { cull: 'back' } })],
  [
    "'triangle-fan'. Did you mean 'triangle-list'?",
    pipelineWith({ primitive: { topology: 'TRIANGLE_LIST' } }),
  ],
  ["Did you mean 'colorAttachments'?", (raster) => beginPass(raster, { colourAttachments: [] })],
  [
    "Did you mean 'scratchBytes'?",
    ({ device }) => createRasterizer(device, { scratchbytes: 1 } as never),
  ],
  ['primitive is a Promise', pipelineWith({ primitive: Promise.resolve({}) })],
  ['vertex.constants is a Map', pipelineWith({ vertex: { constants: new Map([['a', 1]]) } })],
  [
    'options is a Uint8Array',
    (raster) => createImage(raster).write({} as never, new Uint8Array(9) as never),
  ],
  [
    'entries is an object, but must be a list',
    (raster) => raster.createBindGroupLayout({ entries: { [Symbol.iterator]: 1 } }),
  ],
  [
    'colorAttachments[0] is an Attachment, but must be an object with the members view',
    (raster) => beginPass(raster, { colorAttachments: [createImage(raster)] }),
  ],
  [
    'view is a GPUTextureView',
    (raster) =>
      beginPass(raster, { colorAttachments: [onto(copyOnly(raster).createView() as never)] }),
  ],
  [
    'depthSlice is 0, but must be absent',
    (raster) =>
      beginPass(raster, {
        colorAttachments: [onto(createImage(raster), { depthSlice: 0 } as never)],
      }),
  ],
  ['copyAttachmentToTexture can fill', binding({ texture: {} }, createImage)],
  ['resource must have TEXTURE_BINDING usage', binding({ texture: {} }, copyOnly)],
  ["with another sampleType than 'float'", layoutWith({ texture: { multisampled: true } })],
  ["Did you mean 'rgba8unorm'?", layoutWith({ storageTexture: { format: 'rgba8unorms' } })],
  [
    "viewDimension is 'cube'",
    layoutWith({ storageTexture: { format: 'r32uint', viewDimension: 'cube' } }),
  ],
  [
    'immediateSize is 6',
    (raster) => raster.createPipelineLayout({ bindGroupLayouts: [], immediateSize: 6 }),
  ],
  [
    'uses 20 textures',
    pipelineWith({
      fragment: {
        code:
          externalTextures.map(([it]) => it).join('') +
          fragmentOf(externalTextures.map(([, it]) => it).join('')),
      },
    }),
  ],
  ['The pipeline is a Promise', inPass((pass) => pass.setPipeline(Promise.resolve()))],
  [
    'The vertex buffer is a Float32Array',
    inPass((pass) => pass.setVertexBuffer(0, new Float32Array(9))),
  ],
  ["vertexCount is '3'", inPass((pass) => pass.draw('3'))],
  [
    'must be a Uint32Array, where a start',
    inPass((pass) => pass.setBindGroup(0, null, [0, 256], 1, 1)),
  ],
  [
    'timestampWrites.querySet is a QuerySet',
    (raster) =>
      beginPass(raster, {
        timestampWrites: { querySet: raster.createQuerySet({ type: 'occlusion', count: 1 }) },
      }),
  ],
  [
    "timestampWrites.querySet.type is 'occlusion'",
    (raster) =>
      beginPass(raster, {
        timestampWrites: {
          querySet: raster.device.createQuerySet({ type: 'occlusion', count: 1 }),
        },
      }),
  ],
];

for (const [message, mistake] of MISTAKES) {
  gpuTest(`a mistake is told as: ${message}`, async ({ device }) => {
    const error = await rejectionOf((async () => mistake(sharedRasterizer(device)))());
    expect(error).to.be.instanceOf(RasterValidationError);
    expect(error.message).to.contain(message);
  });
}

gpuTest('a name that resembles none gets no guess', ({ device }) => {
  const create = () => createPipeline(sharedRasterizer(device), { zebra: 1 });
  expect(create).to.throw(/its members are label, .*dynamicState$/);
});

gpuTest("an attachment takes a texture's descriptor, and another's size", ({ device }) => {
  const raster = sharedRasterizer(device);
  const descriptor: Required<GPUTextureDescriptor> = {
    ...{ label: 'first', size: [7, 5, 2], format: 'rgba8unorm', sampleCount: 1, usage: 16 },
    ...{ dimension: '2d', mipLevelCount: 1, viewFormats: ['rgba8unorm-srgb'] },
    textureBindingViewDimension: '2d-array',
  };
  const twin = raster.createAttachment({
    size: raster.createAttachment(descriptor),
    format: 'stencil8',
  });
  expect([twin.width, twin.height, twin.depthOrArrayLayers]).to.eql([7, 5, 2]);
});

gpuTest('a pass takes maxDrawCount draws, and no more', ({ device }) => {
  const raster = sharedRasterizer(device);
  const pass = beginPass(raster, {
    colorAttachments: [onto(createTarget(raster))],
    maxDrawCount: 1,
  });
  pass.setPipeline(raster.createRenderPipeline(paintDescriptor(raster)));
  pass.draw(3);
  expect(() => pass.draw(3)).to.throw(RasterValidationError, 'maxDrawCount');
});
