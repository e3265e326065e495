import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorPass, compute, drawTriangle, fill, pipeline, read, record } from './program.js';
import { sameAsNative, SIDE, submit, TARGET, texture } from './program.js';
import { watchNative } from './watch-native.js';

const layered = { size: [2 * SIDE, 2 * SIDE, 6], mipLevelCount: 2 };
const parts: [string, Partial<GPUTextureDescriptor>, GPUTextureViewDescriptor, number?][] = [
  ['a mip level of a cube face', layered, { dimension: '2d', baseArrayLayer: 4 }],
  ['a slice of a 3d texture', { ...layered, dimension: '3d' }, {}, 2],
  [
    'an sRGB view',
    { ...layered, viewFormats: ['rgba8unorm-srgb'] },
    { dimension: '2d', format: 'rgba8unorm-srgb' },
  ],
];
for (const [name, descriptor, part, depthSlice] of parts) {
  sameAsNative(`a pass loads and draws into ${name}, and nothing else`, async (device) => {
    const target = texture(device, descriptor);
    for (const level of [0, 1]) fill(device, target, level);
    const view = target.createView({ ...part, baseMipLevel: 1 });
    const drawn = pipeline(device, {}, { format: part.format });
    submit(device, (it) => drawTriangle(it, colorPass(target, { view, depthSlice }), drawn));
    return [...(await read(device, target)), ...(await read(device, target, { mipLevel: 1 }))];
  });
}

sameAsNative('passes and copies take effect in the order of submission', async (device) => {
  const [target, before, after] = [texture(device), texture(device), texture(device)];
  const drawn = pipeline(device);
  const copy = (from: GPUTexture, to: GPUTexture, side = SIDE) =>
    record(device, (it) =>
      it.copyTextureToTexture({ texture: from }, { texture: to }, [side, side]),
    );
  const second = record(device, (encoder) => {
    encoder.pushDebugGroup('spans every conversion');
    drawTriangle(encoder, colorPass(target), drawn, 1);
    encoder.copyTextureToTexture({ texture: target }, { texture: after }, [SIDE, SIDE]);
    encoder.copyTextureToTexture({ texture: before }, { texture: target }, [7, 7]);
    drawTriangle(encoder, colorPass(target), drawn, 2);
    encoder.popDebugGroup();
  });
  const first = [
    record(device, (it) => drawTriangle(it, colorPass(target), drawn)),
    copy(target, before),
  ];
  // This one is never submitted.
  record(device, (it) => drawTriangle(it, colorPass(target, { loadOp: 'clear' }), drawn, 3));
  fill(device, target);
  device.queue.submit([...first, second]);
  device.queue.writeTexture({ texture: target }, new Uint8Array([1, 2, 3, 4]), {}, [1, 1]);
  return (await Promise.all([target, before, after].map((it) => read(device, it)))).flat();
});

sameAsNative('a discarded target reads as zeros, in a copy and in a later pass', async (device) => {
  const [target, drawn] = [texture(device), pipeline(device)];
  const discard = colorPass(target, { storeOp: 'discard' });
  fill(device, target);
  submit(device, (it) => drawTriangle(it, discard, drawn));
  const copied = await read(device, target);
  submit(device, (encoder) => {
    drawTriangle(encoder, discard, drawn);
    drawTriangle(encoder, colorPass(target), drawn, 1);
  });
  return [...copied, ...(await read(device, target))];
});

sameAsNative('depth and stencil are loaded, drawn, sampled and copied apart', async (device) => {
  const format = 'depth24plus-stencil8';
  const [color, depth] = [texture(device), texture(device, { format })];
  const aspect = 'stencil-only';
  const face = { passOp: 'increment-wrap' } as const;
  const stencil = { stencilFront: face, stencilBack: face };
  const drawn = pipeline(device, {
    depthStencil: { format, depthWriteEnabled: true, depthCompare: 'less', ...stencil },
  });
  const pass = (target: GPUTexture, depthLoadOp: GPULoadOp): GPURenderPassDescriptor => ({
    ...colorPass(color),
    depthStencilAttachment: {
      ...{ view: target.createView(), depthLoadOp, depthStoreOp: 'store', depthClearValue: 1 },
      ...{ stencilLoadOp: 'load', stencilStoreOp: 'store' },
    },
  });
  const codes = new Uint8Array(SIDE * SIDE).map((_, index) => 5 * index);
  device.queue.writeTexture({ texture: depth, aspect }, codes, { bytesPerRow: SIDE }, [SIDE, SIDE]);
  const copy = texture(device, { format });
  submit(device, (encoder) => {
    drawTriangle(encoder, pass(depth, 'clear'), drawn);
    encoder.copyTextureToTexture({ texture: depth }, { texture: copy }, [SIDE, SIDE]);
    drawTriangle(encoder, pass(copy, 'load'), drawn, 1);
  });
  const code = `@group(0) @binding(0) var image: texture_depth_2d;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
      out[id.y * ${SIDE} + id.x] = round(1000 * textureLoad(image, id.xy, 0));
    }`;
  const depths = await compute(device, code, copy.createView({ aspect: 'depth-only' }));
  return [...depths, ...(await read(device, copy, { aspect })), ...(await read(device, color))];
});

sameAsNative('a compute pass reads and writes a target between two passes', async (device) => {
  const usage = TARGET | GPUTextureUsage.STORAGE_BINDING;
  const [target, drawn] = [texture(device, { usage }), pipeline(device)];
  submit(device, (it) => drawTriangle(it, colorPass(target), drawn));
  const code = `@group(0) @binding(0) var image: texture_storage_2d<rgba8unorm, write>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3u) {
      if id.x % 2 == 0 { textureStore(image, id.xy, vec4f(1, 1, 0, 0)); out[0] = 0; }
    }`;
  await compute(device, code, target.createView());
  submit(device, (it) => drawTriangle(it, colorPass(target), drawn, 1));
  return read(device, target);
});

gpuTest('a texture is converted only when the other side needs it', async (context) => {
  await watchNative(context.device, async (passes) => {
    const device = wrapDevice(context.device);
    const [target, drawn] = [texture(device), pipeline(device)];
    const draw = (loadOp: GPULoadOp) =>
      submit(device, (it) => drawTriangle(it, colorPass(target, { loadOp }), drawn));
    const expectSoFar = (loads: number, stores: number) => {
      const loaded = passes.compute.filter((label) => label === 'fragops load texture');
      assert.deepEqual([loaded.length, passes.render.length], [loads, stores]);
    };
    draw('clear');
    draw('load');
    expectSoFar(0, 0);
    await read(device, target);
    await read(device, target);
    draw('load');
    expectSoFar(0, 1);
    fill(device, target);
    expectSoFar(0, 1);
    draw('load');
    draw('load');
    expectSoFar(1, 1);
  });
});
