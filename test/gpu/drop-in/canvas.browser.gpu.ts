import { assert } from 'chai';
import { install, wrapContext, wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { colorPass, drawTriangle, pipeline, sameAsNative, SIDE, submit } from './program.js';

sameAsNative('a canvas shows each frame, starts each blank, and can be resized', async (device) => {
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  wrapContext(canvas.getContext('webgpu')!);
  const context = canvas.getContext('webgpu')!;
  context.configure({ device, format: 'rgba8unorm' });
  const drawn = pipeline(device);
  const frame = (...instances: number[]) => {
    for (const instance of instances) {
      submit(device, (it) =>
        drawTriangle(it, colorPass(context.getCurrentTexture()), drawn, instance),
      );
    }
    const copy = new OffscreenCanvas(canvas.width, SIDE).getContext('2d')!;
    copy.drawImage(canvas.transferToImageBitmap(), 0, 0);
    return [...copy.getImageData(0, 0, canvas.width, SIDE).data];
  };
  const frames = [...frame(0, 1), ...frame(2)];
  canvas.width = 2 * SIDE;
  return [...frames, ...frame(3)];
});

gpuTest("a context reports the program's own device and usage", ({ device: native }) => {
  const device = wrapDevice(native);
  const context = wrapContext(new OffscreenCanvas(1, 1).getContext('webgpu')!);
  context.configure({ device, format: 'rgba8unorm' });
  const usage = GPUTextureUsage.RENDER_ATTACHMENT;
  assert.include(context.getConfiguration(), { device, usage });
  assert.equal(context.getCurrentTexture().usage, usage);
  assert.strictEqual(context.getCurrentTexture(), context.getCurrentTexture());
  context.unconfigure();
  assert.isNull(context.getConfiguration());
});

gpuTest('install serves contexts from before it and after it, even once it is undone', async () => {
  const canvases = [document.createElement('canvas'), new OffscreenCanvas(SIDE, SIDE)];
  const earlier = new OffscreenCanvas(SIDE, SIDE).getContext('webgpu')!;
  const undo = install();
  const contexts = canvases.map((it) => it.getContext('webgpu') as GPUCanvasContext);
  const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
  try {
    earlier.configure({ device, format: 'rgba8unorm' });
  } finally {
    undo();
  }
  for (const context of contexts) context.configure({ device, format: 'rgba8unorm' });
  for (const context of [earlier, ...contexts]) {
    assert.deepEqual(Object.keys(context), []);
    submit(device, (it) =>
      drawTriangle(it, colorPass(context.getCurrentTexture()), pipeline(device)),
    );
    const copy = new OffscreenCanvas(1, 1).getContext('2d')!;
    const { width, height } = context.canvas;
    copy.drawImage(context.canvas, -width / 2, -height / 2);
    assert.deepEqual([...copy.getImageData(0, 0, 1, 1).data], [0, 0, 255, 255]);
  }
  device.destroy();
});
