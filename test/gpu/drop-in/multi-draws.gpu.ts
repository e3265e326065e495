import { assert } from 'chai';
import { wrapDevice, type WrappedRenderPass } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { buffer, colorPass, errorOf, pipeline, read } from './program.js';
import { sameAsNative, submit, texture } from './program.js';

const { INDEX, INDIRECT, STORAGE } = GPUBufferUsage;

function drawInto(device: GPUDevice, commands: (pass: WrappedRenderPass) => void) {
  const target = texture(device);
  submit(device, (encoder) => {
    const pass = encoder.beginRenderPass(colorPass(target));
    pass.setPipeline(pipeline(device));
    pass.setIndexBuffer(buffer(device, INDEX, Uint32Array.of(0, 1, 2)), 'uint32');
    commands(pass as WrappedRenderPass);
    pass.end();
  });
  return target;
}

for (const [command, recordOf] of [
  ['multiDrawIndirect', (instance: number) => [3, 1, 0, instance]],
  ['multiDrawIndexedIndirect', (instance: number) => [3, 1, 0, 0, instance]],
] as const) {
  const records = Uint32Array.of(99, ...[2, 1, 0].flatMap(recordOf));

  sameAsNative(`${command} draws what the plain device's direct draws do`, (device) => {
    const target = drawInto(device, (pass) => {
      if (!('rasterizer' in device)) return [2, 1].forEach((it) => pass.draw(3, 1, 0, it));
      const count = buffer(device, INDIRECT, Uint32Array.of(3, 2));
      pass[command](buffer(device, INDIRECT, records), 4, 3, count, 4);
    });
    return read(device, target);
  });

  gpuTest(`a wrong ${command} is a validation error that names the cause`, async (context) => {
    const device = wrapDevice(context.device, { maxIndirectPrimitives: 3 });
    const messageOf = async ({
      usage = INDIRECT,
      countUsage = INDIRECT,
      most = 3,
      words = records,
    }) => {
      const count = buffer(device, countUsage, Uint32Array.of(3));
      const draw = (pass: WrappedRenderPass) =>
        pass[command](buffer(device, usage, words), 4, most, count);
      return (await errorOf(device, () => drawInto(device, draw)))?.message ?? 'none';
    };
    assert.equal(await messageOf({}), 'none');
    assert.match(await messageOf({ usage: STORAGE }), /INDIRECT usage/);
    assert.match(await messageOf({ countUsage: STORAGE }), /INDIRECT usage/);
    assert.match(await messageOf({ most: 4 }), /maxDrawCount of 4/);
    assert.match(await messageOf({ words: records.with(2, 4) }), /maxIndirectPrimitives/);
  });
}
