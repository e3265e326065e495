import { expect } from 'chai';
import { createRasterizer, RasterValidationError, type Rasterizer } from 'fragops';
import type { RasterizerLimits } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { onto } from '../../support/recording.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { descriptorsGiven, withLimits } from '../../support/watch-device.js';
import { createImage, createPipeline, fragmentOf } from '../validation/fixtures.js';
import { PIXEL, VERTEX } from '../validation/fixtures.js';

/** Asks for `count` of something. What it needs beforehand has no buffer. */
type Ask = (raster: Rasterizer, count: number) => unknown;

const bare = (raster: Rasterizer, more = {}) =>
  raster.beginRenderPass(raster.device.createCommandEncoder(), {
    colorAttachments: [],
    renderArea: PIXEL,
    ...more,
  });

function drawing(raster: Rasterizer) {
  const pass = bare(raster);
  const module = raster.createShaderModule({ code: VERTEX });
  pass.setPipeline(raster.createRenderPipeline({ layout: 'auto', vertex: { module } }));
  return pass;
}

const withFragment = (raster: Rasterizer, code: string) =>
  createPipeline(raster, { fragment: { code } });
const withBuffers = (raster: Rasterizer, buffers: unknown[]) =>
  createPipeline(raster, { vertex: { buffers } });
const withOutput = (raster: Rasterizer, member: string) =>
  createPipeline(raster, {
    vertex: {
      code: `struct O { @builtin(position) p: vec4f, ${member} } @vertex fn v() -> O { return O(); }`,
    },
  });
const withBindings =
  (space: string): Ask =>
  (raster, count) =>
    withFragment(
      raster,
      listOf(count, (i) => `@group(0) @binding(${i}) var<${space}> b${i}: f32;`).join('') +
        fragmentOf(listOf(count, (i) => `_ = b${i}`).join(';')),
    );
const nested = (open: string, inner: string, close: string, count: number) =>
  open.repeat(count) + inner + close.repeat(count);

/** The others bound what only the GPU meets, or memory from below. */
type Asked = Exclude<
  keyof RasterizerLimits,
  'maxIndirectPrimitives' | 'maxTraceFragments' | 'minScratchBytes'
>;

const ASKS: Record<Asked, Ask[]> = {
  maxAttachmentDimension: [
    (raster, width) => createImage(raster, 'r8unorm', 1, [width, 1]),
    (raster, height) => bare(raster, { renderArea: { ...PIXEL, height } }),
  ],
  maxAttachmentLayers: [
    (raster, layers) => createImage(raster, 'r8unorm', 1, [1, 1, layers]),
    (raster, layerCount) => bare(raster, { layerCount }),
  ],
  maxAttachmentBytes: [
    (raster, bytes) => createImage(raster, 'r32uint', 4, [1024, 1024, Math.ceil(bytes / 2 ** 24)]),
    (raster) =>
      bare(raster, { renderArea: { ...PIXEL, width: 16384, height: 16384 }, layerCount: 17 }),
  ],
  maxColorAttachments: [
    (raster, count) => bare(raster, { colorAttachments: listOf(count, () => null) }),
    (raster, count) => createPipeline(raster, { fragment: { targets: listOf(count, () => null) } }),
    (raster, count) => withFragment(raster, fragmentOf('').replace('(0)', `(${count - 1})`)),
  ],
  maxBindGroups: [
    (raster, count) => bare(raster).setBindGroup(count - 1, null),
    (raster, count) => raster.createPipelineLayout({ bindGroupLayouts: listOf(count, () => null) }),
  ],
  maxImmediateSize: [
    (raster, size) => bare(raster).setImmediates(0, new Uint8Array(4 * Math.ceil(size / 4))),
  ],
  maxStorageBuffersPerShaderStage: [withBindings('storage')],
  maxUniformBuffersPerShaderStage: [withBindings('uniform')],
  maxVertexBuffers: [
    (raster, count) => bare(raster).setVertexBuffer(count - 1, null),
    (raster, count) =>
      withBuffers(
        raster,
        listOf(count, () => null),
      ),
  ],
  maxVertexAttributes: [
    (raster, count) =>
      withBuffers(raster, [
        {
          arrayStride: 4,
          attributes: [{ format: 'uint32', offset: 0, shaderLocation: count - 1 }],
        },
      ]),
  ],
  maxVertexBufferArrayStride: [
    (raster, arrayStride) => withBuffers(raster, [{ arrayStride, attributes: [] }]),
  ],
  maxInterStageShaderVariables: [
    (raster, count) => withOutput(raster, `@location(${count - 1}) it: f32`),
  ],
  maxDrawVertices: [(raster, count) => bare(raster).draw(count)],
  maxDrawInstances: [(raster, count) => bare(raster).draw(0, count)],
  maxDrawPrimitives: [(raster, count) => drawing(raster).draw(3, count)],
  maxDrawIndirectCount: [
    (raster, count) => bare(raster).multiDrawIndirect(null as never, 0, count),
  ],
  maxViewports: [
    (raster, viewportCount) => createPipeline(raster, { viewportCount }),
    (raster, count) =>
      bare(raster).setScissors(
        0,
        listOf(count, () => PIXEL),
      ),
  ],
  maxMultiviewViewCount: [(raster, count) => bare(raster, { viewMask: 2 ** (count - 1) })],
  maxClipDistances: [
    (raster, count) => withOutput(raster, `@builtin(clip_distances) it: array<f32, ${count}>`),
  ],
  maxCullDistances: [
    (raster, count) => withOutput(raster, `@builtin(cull_distances) it: array<f32, ${count}>`),
  ],
  maxDiscardRectangles: [
    (raster, count) =>
      createPipeline(raster, {
        discardRectangles: { mode: 'inclusive', rectangles: listOf(count, () => PIXEL) },
      }),
    (raster, count) => bare(raster).setDiscardRectangle(count - 1, [PIXEL]),
  ],
  maxQueries: [(raster, count) => raster.createQuerySet({ type: 'occlusion', count })],
  maxShaderLength: [(raster, length) => raster.createShaderModule({ code: ' '.repeat(length) })],
  maxShaderStatementDepth: [
    (raster, depth) => withFragment(raster, fragmentOf(nested('{', '', '}', depth))),
  ],
  maxShaderExpressionDepth: [
    (raster, depth) => withFragment(raster, fragmentOf(`_ = ${nested('(', '1', ')', depth)}`)),
  ],
  maxShaderTypeDepth: [
    (raster, depth) =>
      withFragment(
        raster,
        `@group(0) @binding(0) var<storage> it: ${nested('array<', 'f32', ', 1>', depth)}; ${fragmentOf('_ = it')}`,
      ),
  ],
  maxShaderInlinedCalls: [
    (raster, count) =>
      withFragment(
        raster,
        `@group(0) @binding(0) var<storage, read_write> it: f32;
        fn slope(to: ptr<storage, f32, read_write>) { *to = dpdx(*to); }
        ${fragmentOf('slope(&it);'.repeat(count))}`,
      ),
  ],
};

for (const [name, asks] of Object.entries(ASKS)) {
  gpuTest(
    `one more than ${name} is refused by name, before any buffer is made`,
    async ({ device }) => {
      const raster = sharedRasterizer(device);
      const beyond = raster.limits[name as Asked] + 1;
      const buffers = await descriptorsGiven(device, 'createBuffer', () => {
        for (const ask of asks)
          expect(() => ask(raster, beyond)).to.throw(RasterValidationError, name);
      });
      expect(buffers).to.eql([]);
    },
  );
}

gpuTest('every limit has a test', ({ device }) => {
  const elsewhere = ['maxIndirectPrimitives', 'maxTraceFragments', 'minScratchBytes'];
  expect(sharedRasterizer(device).limits).to.have.all.keys([...Object.keys(ASKS), ...elsewhere]);
});

gpuTest('a refused pass makes no hidden image', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const more = {
    colorAttachments: [onto(createImage(raster))],
    renderToSingleSampled: { count: 16 },
  };
  const buffers = await descriptorsGiven(device, 'createBuffer', () => {
    expect(() => bare(raster, { ...more, trace: { x: 8, y: 0 } })).to.throw('trace.x');
  });
  expect(buffers).to.eql([]);
});

gpuTest('a pass whose parameters exceed a buffer is refused', async ({ device }) => {
  const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
  const pass = drawing(raster);
  pass.draw(3, 100_000);
  await withLimits(device, { maxBufferSize: 2 ** 16 }, () => {
    expect(() => pass.end()).to.throw(RasterValidationError, 'maxBufferSize');
  });
  pass.end();
  raster.destroy();
});
