import { expect } from 'chai';
import { createRasterizer, type Rasterizer, type RenderPipeline } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import {
  bufferOf,
  FULL_COVER_WGSL,
  onto,
  submitPass,
  type Commands,
} from '../../support/recording.js';

const linesOf = (count: number, lineAt: (index: number) => string) =>
  listOf(count, lineAt).join('\n');

const EIGHT_TARGETS_WGSL = /* wgsl */ `${FULL_COVER_WGSL}
  ${linesOf(4, (group) => `@group(${group}) @binding(0) var<storage> term${group}: u32;`)}
  @group(3) @binding(1) var<storage, read_write> invocations: atomic<u32>;
  struct Output { ${linesOf(8, (at) => `@location(${at}) color${at}: vec4f,`)} }
  @fragment fn paint(@builtin(position) position: vec4f) -> Output {
    atomicAdd(&invocations, 1);
    let value = vec4f(floor(position.xy), f32(term0 + term1 + term2 + term3), 0);
    return Output(${linesOf(8, (at) => `value + ${at},`)});
  }`;

/** With the number of components of each. */
const TARGETS: [GPUTextureFormat, number][] = [
  ['rgba32float', 4],
  ['r32float', 1],
  ['rgba16float', 4],
  ['rg32float', 2],
  ['r16float', 1],
  ['rgba16float', 4],
  ['rg16float', 2],
  ['rgba32float', 4],
];

gpuTest(
  'eight targets, depth, four groups and five storage buffers, in regions',
  async ({ device }) => {
    // 15 tiles make four regions, of which the last is short.
    const raster = createRasterizer(device, { tuning: { regionTiles: 4 } });
    const size = [37, 21] as const;
    const module = raster.createShaderModule({ code: EIGHT_TARGETS_WGSL });
    const add = { dstFactor: 'one' } as const;
    const pipeline = raster.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: {
        module,
        targets: TARGETS.map(([format]) => ({ format, blend: { color: add, alpha: add } })),
      },
      depthStencil: { format: 'depth32float', depthCompare: 'less', depthWriteEnabled: true },
      multisample: { count: 2 },
    });
    const create = (format: GPUTextureFormat) =>
      raster.createAttachment({ size: [...size], format, sampleCount: 2 });
    const colors = TARGETS.map(([format]) => create(format));
    const depth = create('depth32float');
    const invocations = bufferOf(device, 4);
    const groups = listOf(4, (group) => {
      const buffers = [
        bufferOf(device, Uint32Array.of(2 ** group)),
        ...(group === 3 ? [invocations] : []),
      ];
      const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
      return raster.createBindGroup({ layout: pipeline.getBindGroupLayout(group), entries });
    });
    submitPass(
      raster,
      {
        colorAttachments: colors.map((view) =>
          onto(view, { loadOp: 'clear', clearValue: [100, 100, 100, 100] }),
        ),
        depthStencilAttachment: {
          view: depth,
          depthClearValue: 1,
          depthLoadOp: 'clear',
          depthStoreOp: 'store',
        },
      },
      (pass) => {
        pass.setPipeline(pipeline);
        groups.forEach((group, index) => pass.setBindGroup(index, group));
        // The second draw is hidden where the first was. Neither reaches the last row.
        for (const width of [13, 37]) {
          pass.setScissorRect(0, 0, width, 20);
          pass.draw(3);
        }
      },
    );

    for (const [location, [label, components]] of TARGETS.entries()) {
      const expectedAt = (x: number, y: number) =>
        [x, y, 15, 0].slice(0, components).map((value) => (y < 20 ? 100 + value + location : 100));
      expectImage(await colors[location]!.read(), size, expectedAt, { samples: 2, label });
    }
    expectImage(await depth.read(), size, (_, y) => (y < 20 ? 0.5 : 1), { samples: 2 });
    expect(new Uint32Array(await readBuffer(device, invocations))[0]).to.equal((13 + 37) * 20);
    raster.destroy();
  },
);

/** Draws into a row of two pixels of one 32-bit integer. */
async function drawTwoPixels(
  raster: Rasterizer,
  pipeline: RenderPipeline,
  drawAt: (x: number) => Commands,
) {
  const view = raster.createAttachment({ size: [2, 1], format: 'r32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    for (const x of [0, 1]) {
      pass.setScissorRect(x, 0, 1, 1);
      drawAt(x)(pass);
    }
  });
  return [...(await view.read())];
}

const VARYING_WGSL = /* wgsl */ `
  struct Vertex { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: u32 }
  fn covering(index: u32, value: u32) -> Vertex {
    return Vertex(vec4f(vec2f(vec2(index % 3) == vec2u(1, 2)) * 4 - 1, 0, 1), value);
  }`;

for (const isOpaque of [true, false]) {
  const path = isOpaque ? 'deferred' : 'ordered';
  gpuTest(`both stages can take 12 uniform and 6 storage buffers: ${path}`, async ({ device }) => {
    const sum = listOf(18, (at) => `(term${at} << ${at})`).join(' + ');
    const code = /* wgsl */ `${VARYING_WGSL}
      ${linesOf(18, (at) => `@group(0) @binding(${at}) var<${at < 12 ? 'uniform' : 'storage'}> term${at}: u32;`)}
      @vertex fn place(@builtin(vertex_index) index: u32, @location(0) added: u32) -> Vertex {
        return covering(index, ${sum} + added);
      }
      struct Output { @location(0) fromVertex: u32, @location(1) own: u32 }
      @fragment fn show(vertex: Vertex) -> Output { return Output(vertex.value, ${sum}); }`;
    const raster = createRasterizer(device, { tuning: { blockSize: 2, fastPaths: isOpaque } });
    const module = raster.createShaderModule({ code });
    const attributes = [{ shaderLocation: 0, offset: 0, format: 'uint32' } as const];
    const pipeline = raster.createRenderPipeline({
      layout: 'auto',
      vertex: { module, buffers: [{ arrayStride: 0, attributes }] },
      fragment: { module, targets: [{ format: 'r32uint' }, { format: 'r32uint' }] },
      depthStencil: { format: 'depth32float', depthCompare: 'less-equal', depthWriteEnabled: true },
    });
    const create = (format: GPUTextureFormat) => raster.createAttachment({ size: [2, 1], format });
    const colors = [create('r32uint'), create('r32uint')];
    const depthStencilAttachment = {
      view: create('depth32float'),
      depthLoadOp: 'load',
      depthStoreOp: 'store',
    } as const;
    const patterns = [0x2aaaa, 0x19c35];
    submitPass(
      raster,
      { colorAttachments: colors.map((it) => onto(it)), depthStencilAttachment },
      (pass) => {
        pass.setPipeline(pipeline);
        pass.setVertexBuffer(0, bufferOf(device, Uint32Array.of(2 ** 20)));
        patterns.forEach((bits, x) => {
          const entries = listOf(18, (binding) => ({
            binding,
            resource: { buffer: bufferOf(device, Uint32Array.of((bits >> binding) & 1)) },
          }));
          pass.setBindGroup(
            0,
            raster.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
          );
          pass.setScissorRect(x, 0, 2 - x, 1);
          pass.draw(3);
        });
      },
    );
    expect([...(await colors[0]!.read())]).to.eql(patterns.map((bits) => bits + 2 ** 20));
    expect([...(await colors[1]!.read())]).to.eql(patterns);
    raster.destroy();
  });
}

gpuTest('sixteen vertex buffers feed one shader, in both step modes', async ({ device }) => {
  const code = /* wgsl */ `${VARYING_WGSL}
    @vertex fn pack(
      @builtin(vertex_index) index: u32,
      ${linesOf(16, (slot) => `@location(${slot}) digit${slot}: u32,`)}
    ) -> Vertex {
      return covering(index, ${listOf(16, (slot) => `(digit${slot} << ${2 * slot})`).join(' | ')});
    }
    @fragment fn show(vertex: Vertex) -> @location(0) u32 { return vertex.value; }`;
  const raster = sharedRasterizer(device);
  const module = raster.createShaderModule({ code });
  const buffers = listOf(16, (slot): GPUVertexBufferLayout => ({
    arrayStride: 4,
    stepMode: slot < 8 ? 'vertex' : 'instance',
    attributes: [{ shaderLocation: slot, offset: 0, format: 'uint32' }],
  }));
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers },
    fragment: { module, targets: [{ format: 'r32uint' }] },
  });
  // Element e of slot s is (s + e) % 4, and fills two bits of the result.
  const data = listOf(16, (slot) =>
    bufferOf(device, Uint32Array.from(listOf(6, (at) => (slot + at) % 4))),
  );
  const pixels = await drawTwoPixels(raster, pipeline, (x) => (pass) => {
    data.forEach((buffer, slot) => pass.setVertexBuffer(slot, buffer));
    pass.draw(3, 1, 3 * x, x);
  });
  // From the lowest slot, elements 0, 1 and 3 give the digits 0123, 1230 and 3012.
  expect(pixels).to.eql([0xe4e4e4e4, 0x39399393]);
});

gpuTest(
  'dynamic offsets apply by binding number, beyond those a kernel has',
  async ({ device }) => {
    const code = /* wgsl */ `${VARYING_WGSL}
    ${linesOf(8, (binding) => `@group(0) @binding(${binding}) var<uniform> digit${binding}: u32;`)}
    @group(0) @binding(8) var<storage> base: u32;
    @vertex fn place(@builtin(vertex_index) index: u32) -> Vertex { return covering(index, base); }
    @fragment fn show(vertex: Vertex) -> @location(0) u32 {
      return vertex.value * 100000000 + ${listOf(8, (at) => `digit${at} * ${10 ** (7 - at)}`).join(' + ')};
    }`;
    const raster = sharedRasterizer(device);
    const module = raster.createShaderModule({ code });
    const bindings = listOf(9, Number).reverse();
    const layout = raster.createBindGroupLayout({
      entries: bindings.map((binding) => ({
        binding,
        visibility: GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT,
        buffer: { type: binding === 8 ? 'read-only-storage' : 'uniform', hasDynamicOffset: true },
      })),
    });
    const pipeline = raster.createRenderPipeline({
      layout: raster.createPipelineLayout({ bindGroupLayouts: [layout] }),
      vertex: { module },
      fragment: { module, targets: [{ format: 'r32uint' }] },
    });
    // Block n holds n. The bindings start at block 1.
    const buffer = bufferOf(device, Uint32Array.from(listOf(640, (word) => word >> 6)));
    const resource = { buffer, offset: 256, size: 4 };
    const group = raster.createBindGroup({
      layout,
      entries: bindings.map((binding) => ({ binding, resource })),
    });
    const offsetsFor = (digits: number[]) => digits.map((digit) => 256 * (digit - 1));
    const pixels = await drawTwoPixels(raster, pipeline, (x) => (pass) => {
      if (x === 0) pass.setBindGroup(0, group, offsetsFor([1, 2, 3, 4, 5, 6, 7, 8, 9]));
      else
        pass.setBindGroup(
          0,
          group,
          Uint32Array.from(offsetsFor([5, 9, 8, 7, 6, 5, 4, 3, 2, 1, 5])),
          1,
          9,
        );
      pass.draw(3);
    });
    expect(pixels).to.eql([912345678, 198765432]);
  },
);
