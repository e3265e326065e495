import { assert } from 'chai';
import { createRasterizer, RasterValidationError } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, errorOf, pipeline, read, record, texture } from './program.js';

const DRAWS = 70;

/** A point for each draw, whose place and colour are immediate data. */
const points = (declarations: string, more: string) => /* wgsl */ `
  struct Data { place: u32, red: f32, ${more} }
  var<immediate> data: Data;
  ${declarations}
  @vertex fn vertex() -> @builtin(position) vec4f {
    return vec4f((vec2f(vec2u(data.place % 12, data.place / 12)) + 0.5) / vec2f(6, -6) + vec2f(-1, 1), 0, 1);
  }
  @fragment fn fragment() -> @location(0) vec4f { return vec4f(red() / 255, 0, 0, 1); }`;

const PLAIN = 'fn red() -> f32 { return data.red; }';

function withEveryUniform(count: number) {
  const names = Array.from({ length: count }, (_, at) => `u${at}`);
  const uniforms = names.map((name, at) => `@group(0) @binding(${at}) var<uniform> ${name}: f32;`);
  return `${uniforms.join('')} fn red() -> f32 { return data.red + ${names.join(' + ')}; }`;
}

for (const name of ['a plain structure', 'a nested structure', 'no uniform buffer to spare']) {
  gpuTest(`each draw has its own immediate data, with ${name}`, async ({ device: native }) => {
    const device = wrapDevice(native);
    const uniforms = name.includes('spare')
      ? device.rasterizer.limits.maxUniformBuffersPerShaderStage
      : 0;
    const code = name.includes('nested')
      ? points(`struct Inner { it: f32 } ${PLAIN}`, 'inner: Inner, last: f32')
      : points(uniforms ? withEveryUniform(uniforms) : PLAIN, '');
    const drawn = pipeline(device, { primitive: { topology: 'point-list' } }, { code });
    const zero = buffer(device, GPUBufferUsage.UNIFORM, new Float32Array(1));
    const entries = Array.from({ length: uniforms }, (_, binding) => ({
      binding,
      resource: { buffer: zero },
    }));
    const group = device.createBindGroup({ layout: drawn.getBindGroupLayout(0), entries });
    const target = texture(device);
    const reds = new Float32Array(DRAWS).map((_, at) => 100 + at);
    const draw = (
      encoder: GPURenderPassEncoder | GPURenderBundleEncoder,
      from: number,
      to: number,
    ) => {
      encoder.setPipeline(drawn);
      encoder.setBindGroup(0, group);
      encoder.setImmediates(0, new ArrayBuffer(16));
      for (let at = from; at < to; at++) {
        encoder.setImmediates(0, Uint32Array.of(at));
        encoder.setImmediates(4, reds, at, 1);
        encoder.draw(1);
      }
    };
    const bundler = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
    draw(bundler, 0, 2);
    const inPass = (commands: (pass: GPURenderPassEncoder) => void) =>
      record(device, (encoder) => {
        const pass = encoder.beginRenderPass(colorPass(target));
        commands(pass);
        pass.end();
      });
    const buffers = [
      inPass((pass) => draw(pass, 2, DRAWS)),
      inPass((pass) => pass.executeBundles([bundler.finish()])),
    ];
    const expected = [...reds];
    reds.fill(0);
    device.queue.submit(buffers);
    const rows = await read(device, target);
    assert.deepEqual(
      expected.map((_, at) => rows[256 * Math.floor(at / 12) + 4 * (at % 12)]),
      expected,
    );
  });
}

gpuTest('immediate data must fit its layout and its limit', async ({ device: native }) => {
  const device = wrapDevice(native);
  const withSize = (immediateSize: number) =>
    errorOf(device, () => {
      const layout = device.createPipelineLayout({ bindGroupLayouts: [], immediateSize });
      pipeline(device, { layout }, { code: points(PLAIN, '') });
    });
  assert.isNull(await withSize(8));
  assert.include(
    (await withSize(4))?.message,
    "takes 8 bytes, but the layout's immediateSize is 4",
  );

  const raster = createRasterizer(native);
  const view = raster.createAttachment({ size: [1, 1], format: 'r8unorm' });
  const colorAttachments = [{ view, loadOp: 'load', storeOp: 'store' } as const];
  const pass = raster.beginRenderPass(native.createCommandEncoder(), { colorAttachments });
  const faults: [Parameters<typeof pass.setImmediates>, string][] = [
    [[2, new Uint32Array(1)], 'rangeOffset'],
    [[0, new Uint8Array(3)], 'size of the data'],
    [[0, [1] as never], 'an ArrayBuffer'],
    [[0, new Uint32Array(2), 3], 'dataOffset'],
    [[0, new Uint32Array(2), 1, 2], 'dataSize'],
    [[raster.limits.maxImmediateSize, new Uint32Array(1)], 'maxImmediateSize'],
  ];
  for (const [given, message] of faults)
    assert.throws(() => pass.setImmediates(...given), RasterValidationError, message);
  pass.setImmediates(raster.limits.maxImmediateSize - 4, new Uint32Array(2), 1);
});
