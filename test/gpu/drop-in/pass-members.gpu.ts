import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { readBuffer } from '../../support/run/read-buffer.js';
import { colorPass, drawTriangle, fill, pipeline, read, SIDE, submit, texture } from './program.js';

gpuTest('a pass with a view mask and a render area keeps what lies outside', async ({ device }) => {
  const size = [SIDE, SIDE, 3];
  const renderArea = { x: 2, y: 3, width: 7, height: 6 };

  const wrapped = wrapDevice(device);
  const actual = texture(wrapped, { size });
  fill(wrapped, actual);
  const views = { ...colorPass(actual, { loadOp: 'clear' }), viewMask: 0b101, renderArea };
  submit(wrapped, (it) => drawTriangle(it, views, pipeline(wrapped)));

  const [expected, whole] = [texture(device, { size }), texture(device)];
  fill(device, expected);
  submit(device, (encoder) => {
    drawTriangle(encoder, colorPass(whole), pipeline(device));
    const { x, y, width, height } = renderArea;
    for (const layer of [0, 2]) {
      const to = { texture: expected, origin: [x, y, layer] };
      encoder.copyTextureToTexture({ texture: whole, origin: [x, y] }, to, [width, height]);
    }
  });
  assert.deepEqual(await read(wrapped, actual), await read(device, expected));
});

gpuTest('a pass writes its timestamps, where the adapter has them', async (context) => {
  if (!context.adapter.features.has('timestamp-query')) return;
  const device = wrapDevice(await context.requestDevice({ requiredFeatures: ['timestamp-query'] }));
  const querySet = device.createQuerySet({ type: 'timestamp', count: 2 });
  const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
  const times = device.createBuffer({ size: 16, usage });
  const timestampWrites = { querySet, beginningOfPassWriteIndex: 1, endOfPassWriteIndex: 0 };
  submit(device, (encoder) => {
    const cleared = colorPass(texture(device), { loadOp: 'clear' });
    encoder.beginRenderPass({ ...cleared, timestampWrites }).end();
    encoder.resolveQuerySet(querySet, 0, 2, times, 0);
  });
  const [end, beginning] = new BigUint64Array(await readBuffer(device, times));
  assert.isTrue(beginning! > 0n && end! >= beginning!, `from ${beginning} to ${end}`);
});
