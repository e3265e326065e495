import { assert } from 'chai';
import { requestDeviceWithHigherLimits, wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { buffer, colorPass, errorOf, pipeline, pipelineDescriptor, read } from './program.js';
import { sameAsNative, submit, texture, TRIANGLE } from './program.js';

const { VERTEX, INDEX, INDIRECT, UNIFORM, COPY_DST, COPY_SRC, QUERY_RESOLVE } = GPUBufferUsage;

sameAsNative('a bundle with four groups, reused arguments and indirect draws', async (device) => {
  const groups = [0, 1, 2, 3];
  const code = `${groups.map((g) => `@group(${g}) @binding(0) var<uniform> c${g}: f32;`).join('')}
    @vertex fn vertex(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }
    @fragment fn fragment() -> @location(0) vec4f { return vec4f(c0, c1, c2, c3) / 255; }`;
  const layout = device.createBindGroupLayout({
    entries: [
      { binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { hasDynamicOffset: true } },
    ],
  });
  const descriptor = pipelineDescriptor(device, {}, { code });
  descriptor.layout = device.createPipelineLayout({ bindGroupLayouts: groups.map(() => layout) });
  const attributes = [{ format: 'float32x2', offset: 0, shaderLocation: 0, unknown: 1 } as const];
  descriptor.vertex.buffers = [{ arrayStride: 8, attributes }];
  const pending = device.createRenderPipelineAsync(descriptor);
  descriptor.fragment = undefined;
  const drawn = await pending;

  const levels = buffer(
    device,
    UNIFORM,
    new Float32Array(512).map((_, i) => 10 + i / 4),
  );
  const entry = { binding: 0, resource: { buffer: levels, size: 4 } };
  const group = device.createBindGroup({ layout, entries: [entry] });
  entry.resource.size = 0;
  const vertices = buffer(device, VERTEX, new Float32Array([-1, -1, 1, -0.5, -0.5, 1, 1, 1]));
  const indices = device.createBuffer({ size: 10, usage: INDEX | COPY_DST });
  device.queue.writeBuffer(indices, 0, new Uint16Array([0, 1, 2, 3]));
  const counts = buffer(device, INDIRECT, new Uint32Array([3, 1, 1, 0, 0]));

  const bundler = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
  const offsets = new Uint32Array(2);
  const bind = (first: number) => {
    for (const index of groups) {
      offsets[1] = 256 * (first + index);
      bundler.setBindGroup(index, group, offsets, 1, 1);
    }
  };
  bundler.setPipeline(drawn);
  bundler.setVertexBuffer(0, vertices);
  bundler.setIndexBuffer(indices, 'uint16');
  bind(0);
  bundler.drawIndexed(3.5);
  bind(4);
  bundler.drawIndexedIndirect(counts, 0);
  const bundle = bundler.finish();

  const target = texture(device);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    for (const y of [0, 7]) {
      pass.setScissorRect(0, y, 12, 4);
      pass.executeBundles([bundle]);
    }
    pass.end();
  });
  return [indices.size, indices.usage, target.usage, ...(await read(device, target))];
});

sameAsNative('occlusion queries tell a hidden draw from a visible one', async (device) => {
  const occlusionQuerySet = device.createQuerySet({ type: 'occlusion', count: 3 });
  const counts = device.createBuffer({ size: 256 + 24, usage: QUERY_RESOLVE | COPY_SRC });
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass({ ...colorPass(texture(device)), occlusionQuerySet });
    pass.setPipeline(pipeline(device));
    for (const [query, side] of [12, 1].entries()) {
      pass.setScissorRect(0, 0, side, side);
      pass.beginOcclusionQuery(query);
      pass.draw(3);
      pass.endOcclusionQuery();
    }
    pass.end();
    encoder.resolveQuerySet(occlusionQuerySet, 0, 2, counts, 256);
  });
  return [...new Uint32Array(await readBuffer(device, counts))].map(Math.sign);
});

gpuTest('objects keep their labels and their classes', ({ device: native }) => {
  const device = wrapDevice(native);
  const made = texture(device, { label: 'first', sampleCount: 8 });
  assert.deepEqual([made.label, made.width, made.sampleCount], ['first', 12, 8]);
  // Deno ignores a new label.
  const plain = texture(native, { label: 'first' });
  made.label = plain.label = 'second';
  assert.equal(made.label, plain.label);
  assert.equal(pipeline(device, { label: 'third' }).label, 'third');
  assert.isTrue(device instanceof GPUDevice && made instanceof GPUTexture);
});

gpuTest('a shader that wants too many storage buffers needs higher limits', async (context) => {
  const bindings = [0, 1, 2, 3, 4, 5, 6];
  const code =
    TRIANGLE.replace('f32(in.n & 1)', bindings.map((index) => `b${index}`).join(' + ')) +
    bindings.map((index) => `@group(0) @binding(${index}) var<storage> b${index}: f32;`).join('');
  const plain = wrapDevice(context.device);
  const error = await errorOf(plain, () => pipeline(plain, {}, { code }));
  assert.match(error?.message ?? '', /7 storage buffers.*leaves it 6/);
  assert.equal(plain.limits.maxStorageBuffersInFragmentStage, 6);

  const adapter = await navigator.gpu.requestAdapter();
  const roomy = wrapDevice(await requestDeviceWithHigherLimits(adapter!));
  assert.isNull(await errorOf(roomy, () => pipeline(roomy, {}, { code })));
  roomy.destroy();
  assert.equal((await roomy.lost).reason, 'destroyed');
});
