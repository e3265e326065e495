// What a limit allows must draw correctly. test/gpu/faults/limits.gpu.ts asks for one more.
import { expect } from 'chai';
import type { Rasterizer, VertexState } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { expectImage, listOf } from '../support/expect-image.js';
import { bufferOf, FULL_COVER_WGSL, onto, submitPass } from '../support/recording.js';
import type { Commands } from '../support/recording.js';
import { sharedRasterizer } from '../support/run/fragops.js';

const CORNER = 'vec4f(vec2f(vec2(index % 3) == vec2u(1, 2)) * 4 - 1, 0, 1)';

function drawWords(
  raster: Rasterizer,
  { code, size, buffers }: { code: string; size: number[]; buffers?: VertexState['buffers'] },
  commands: Commands = (pass) => pass.draw(3),
) {
  const module = raster.createShaderModule({ code });
  const fragment = { module, targets: [{ format: 'r32uint' as const }] };
  const view = raster.createAttachment({ size, format: 'r32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(
      raster.createRenderPipeline({ layout: 'auto', vertex: { module, buffers }, fragment }),
    );
    commands(pass);
  });
  return view.read();
}

gpuTest('the widest and the tallest attachment are drawn to their ends', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const side = raster.limits.maxAttachmentDimension;
  const code = `${FULL_COVER_WGSL}
    @fragment fn paint(@builtin(position) at: vec4f) -> @location(0) u32 {
      return 1 + u32(at.x) + 65536 * u32(at.y);
    }`;
  for (const size of [
    [side, 9],
    [9, side],
  ] as [number, number][]) {
    expectImage(await drawWords(raster, { code, size }), size, (x, y) => 1 + x + 65536 * y);
  }
});

gpuTest('each of the most layers gets its own instance', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const layers = raster.limits.maxAttachmentLayers;
  const code = `struct Output { @builtin(position) at: vec4f, @builtin(layer) layer: u32 }
    @vertex fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) n: u32) -> Output {
      return Output(${CORNER}, n);
    }
    @fragment fn paint(@builtin(layer) layer: u32) -> @location(0) u32 { return layer + 1; }`;
  const words = await drawWords(raster, { code, size: [9, 1, layers] }, (it) => it.draw(3, layers));
  expectImage(words, [9, layers], (_, layer) => layer + 1);
});

gpuTest('the most buffers, attributes and varyings carry every component', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const { maxVertexBuffers, maxVertexAttributes, maxVertexBufferArrayStride } = raster.limits;
  const count = raster.limits.maxInterStageShaderVariables;
  expect([maxVertexAttributes, 2 * maxVertexBuffers]).to.eql([count, count]);
  const each = (textAt: (location: number) => string) => listOf(count, textAt).join();
  const code = `
    struct Output {
      @builtin(position) at: vec4f, ${each((i) => `@location(${i}) @interpolate(flat) v${i}: vec4u`)}
    }
    @vertex fn place(
      @builtin(vertex_index) index: u32, ${each((i) => `@location(${i}) a${i}: vec4u`)}
    ) -> Output {
      return Output(${CORNER}, ${each((i) => `a${i}`)});
    }
    @fragment fn paint(in: Output) -> @location(0) u32 {
      var all = array(${each((i) => `in.v${i}`)});
      return all[u32(in.at.y)][u32(in.at.x)];
    }`;

  // Each buffer has two attributes, at the very end of its second element.
  const buffers = listOf(maxVertexBuffers, (slot) => ({
    arrayStride: maxVertexBufferArrayStride,
    stepMode: 'instance' as const,
    attributes: listOf(2, (half) => ({
      shaderLocation: 2 * slot + half,
      offset: maxVertexBufferArrayStride - 32 + 16 * half,
      format: 'uint32x4' as const,
    })),
  }));
  const words = await drawWords(raster, { code, size: [4, count], buffers }, (pass) => {
    for (const slot of buffers.keys()) {
      const data = new Uint32Array(maxVertexBufferArrayStride / 2);
      data.set(
        listOf(8, (word) => 100 + 8 * slot + word),
        data.length - 8,
      );
      pass.setVertexBuffer(slot, bufferOf(device, data));
    }
    pass.draw(3, 1, 0, 1);
  });
  expectImage(words, [4, count], (component, location) => 100 + 4 * location + component);
});

gpuTest('the longest module is read to its end', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const { maxShaderLength } = raster.limits;
  const count = Math.floor(maxShaderLength / 40);
  const code = `${FULL_COVER_WGSL} @fragment fn paint() -> @location(0) u32 { return f${count - 1}(); }
    ${listOf(count, (i) => `fn f${i}() -> u32 { return ${i}; }`).join('\n')}`;
  const words = await drawWords(raster, { code: code.padStart(maxShaderLength), size: [1, 1] });
  expect([...words]).to.eql([count - 1]);
});

gpuTest('one pass counts into the most queries', async ({ device }) => {
  const raster = sharedRasterizer(device);
  const count = raster.limits.maxQueries;
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count });
  const module = raster.createShaderModule({ code: FULL_COVER_WGSL });
  const renderArea = { x: 0, y: 0, width: 7, height: 1 };
  submitPass(raster, { colorAttachments: [], renderArea, occlusionQuerySet }, (pass) => {
    pass.setPipeline(raster.createRenderPipeline({ layout: 'auto', vertex: { module } }));
    for (let query = 0; query < count; query++) {
      pass.setScissorRect(0, 0, 1 + (query % 7), 1);
      pass.beginOcclusionQuery(query);
      pass.draw(3);
      pass.endOcclusionQuery();
    }
  });
  expect([...(await occlusionQuerySet.read())]).to.eql(listOf(count, (i) => BigInt(1 + (i % 7))));
});
