import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { readTexture } from '../../support/run/read-texture.js';
import { listOf } from '../../support/expect-image.js';
import { pseudoRandom } from '../scenes/plane-geometry.js';
import { onto, submitPass } from '../../support/recording.js';

const VERTICES = 16;
const BUFFER_OFFSET = 12;

interface Format {
  name: string;
  type: string;
  bytes: number;
}

const family = (bits: number, types: string[], counts: number[]): Format[] =>
  counts.flatMap((count) =>
    types.map((type) => ({
      name: `${type}${bits}${count > 1 ? `x${count}` : ''}`,
      type,
      bytes: (count * bits) / 8,
    })),
  );

const GROUPS: Record<string, Format[]> = {
  '8-bit and packed': [
    ...family(8, ['uint', 'sint', 'unorm', 'snorm'], [1, 2, 4]),
    { name: 'unorm10-10-10-2', type: 'unorm', bytes: 4 },
    { name: 'unorm8x4-bgra', type: 'unorm', bytes: 4 },
  ],
  '16-bit': family(16, ['uint', 'sint', 'unorm', 'snorm', 'float'], [1, 2, 4]),
  '32-bit': family(32, ['uint', 'sint', 'float'], [1, 2, 3, 4]),
};

const scalarOf = ({ type }: Format) => ({ uint: 'u32', sint: 'i32' })[type] ?? 'f32';

/** Each instance shows one component of an attribute, as a row with a point for each vertex. */
const codeOf = (formats: Format[]) => /* wgsl */ `
  struct Shown { @builtin(position) position: vec4f, @location(0) @interpolate(flat) bits: u32 }
  @vertex fn place(
    @builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32,
    ${formats.map((it, index) => `@location(${index}) at_${index}: vec4<${scalarOf(it)}>`)}
  ) -> Shown {
    var all = array(${formats.map((_, index) => `bitcast<vec4u>(at_${index})`)});
    let place = (vec2f(vec2(vertex, instance)) + 0.5) / vec2f(${VERTICES}, ${4 * formats.length});
    return Shown(vec4f(place * vec2f(2, -2) + vec2f(-1, 1), 0.5, 1), all[instance / 4][instance % 4]);
  }
  @fragment fn show(shown: Shown) -> @location(0) u32 { return shown.bits; }`;

/** Attribute i starts in slot i, of 20 bytes. The narrow ones start inside a word. */
const offsetOf = ({ bytes }: Format, index: number) =>
  20 * index + (bytes === 1 ? 1 + (index % 3) : bytes === 2 ? 2 : 4);

function fillBuffer(device: GPUDevice, formats: Format[]): GPUBuffer {
  const next = pseudoRandom();
  // Vertices 1 to 5 hold the ends of the signed and unsigned ranges.
  const extremes = [undefined, [0, 0], [0xff, 0xff], [0x80, 0x80], [0, 0x80], [0xff, 0x7f]];
  const bytes = listOf(VERTICES, (vertex) =>
    formats.flatMap(({ type }) =>
      listOf(20, (index) =>
        // These two exponent bits rule out NaN and subnormals, which a driver may alter.
        type === 'float'
          ? (next(256) | 0x04) & ~0x08
          : (extremes[vertex]?.[index % 2] ?? next(256)),
      ),
    ),
  ).flat();
  const usage = GPUBufferUsage.VERTEX | GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: BUFFER_OFFSET + bytes.length, usage });
  device.queue.writeBuffer(buffer, BUFFER_OFFSET, Uint8Array.from(bytes));
  return buffer;
}

async function fetchBothWays(device: GPUDevice, formats: Format[], arrayStride: number) {
  const attributes = formats.map((it, index) => ({
    shaderLocation: index,
    format: it.name as GPUVertexFormat,
    offset: offsetOf(it, index),
  }));
  const format: GPUTextureFormat = 'r32uint';
  const describe = <Module>(module: Module) => ({
    layout: 'auto' as const,
    primitive: { topology: 'point-list' as const },
    vertex: { module, buffers: [{ arrayStride, attributes }] },
    fragment: { module, targets: [{ format }] },
  });
  const [code, buffer] = [codeOf(formats), fillBuffer(device, formats)];
  const size = [VERTICES, 4 * formats.length];

  const raster = sharedRasterizer(device);
  const attachment = raster.createAttachment({ size, format });
  submitPass(raster, { colorAttachments: [onto(attachment)] }, (pass) => {
    pass.setPipeline(raster.createRenderPipeline(describe(raster.createShaderModule({ code }))));
    pass.setVertexBuffer(0, buffer, BUFFER_OFFSET);
    pass.draw(VERTICES, 4 * formats.length);
  });

  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
  const texture = device.createTexture({ size, format, usage });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: texture.createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  pass.setPipeline(device.createRenderPipeline(describe(device.createShaderModule({ code }))));
  pass.setVertexBuffer(0, buffer, BUFFER_OFFSET);
  pass.draw(VERTICES, 4 * formats.length);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return Promise.all([attachment.read(), readTexture(device, texture, 'color')]);
}

for (const [group, all] of Object.entries(GROUPS)) {
  // Natively, the two built-in indices count against the limit of 16 attributes.
  const halves = all.length > 14 ? [all.slice(0, 7), all.slice(7)] : [all];
  for (const stride of ['a stride', 'stride 0']) {
    gpuTest(
      `${group} vertex formats agree with the native pipeline, at ${stride}`,
      async ({ device }) => {
        for (const formats of halves) {
          const images = await fetchBothWays(
            device,
            formats,
            stride === 'stride 0' ? 0 : 20 * formats.length,
          );
          formats.forEach(({ name, type }, row) => {
            const [ours, native] = images.map((it) =>
              it.slice(4 * VERTICES * row, 4 * VERTICES * (row + 1)),
            );
            if (!type.endsWith('norm')) return void expect([...ours!], name).to.eql([...native!]);
            const expected = new Float32Array(native!.buffer);
            new Float32Array(ours!.buffer).forEach((value, index) =>
              expect(value, name).to.be.closeTo(expected[index]!, 2e-7),
            );
          });
        }
      },
    );
  }
}
