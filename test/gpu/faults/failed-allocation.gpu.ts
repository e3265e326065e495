import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { onto } from '../../support/recording.js';
import { descriptorsGiven, withMembers } from '../../support/watch-device.js';
import { createTarget, deviceErrorOf, expectToWork, filledWith } from './scene.js';
import { paint, PAINT, rejectionOf } from './scene.js';

/** A device that runs out of memory returns an invalid buffer, as it does for an unknown usage. */
async function failing(
  device: GPUDevice,
  fails: (descriptor: GPUBufferDescriptor, index: number) => boolean,
  work: () => unknown,
) {
  const create = device.createBuffer.bind(device);
  let count = 0;
  const createBuffer = (descriptor: GPUBufferDescriptor) => {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.MAP_WRITE;
    return create(fails(descriptor, count++) ? { ...descriptor, usage } : descriptor);
  };
  await deviceErrorOf(device, () => withMembers(device, { createBuffer }, work));
}

gpuTest(
  'whichever allocation of a frame fails, its read is right or rejects',
  async ({ device }) => {
    const frame = async () => {
      const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
      const [outcome] = await Promise.allSettled([paint(raster).read()]);
      raster.destroy();
      return outcome;
    };
    const buffers = await descriptorsGiven(device, 'createBuffer', frame);
    const fatal: string[] = [];
    for (const [failed, { label, size }] of buffers.entries()) {
      await failing(
        device,
        (_, index) => index === failed,
        async () => {
          const outcome = await frame();
          if (outcome.status === 'fulfilled')
            return expect(outcome.value, label).to.eql(filledWith(PAINT));
          expect(outcome.reason.message).to.contain(
            `could not allocate ${size} bytes for '${label}'`,
          );
          return fatal.push(label!);
        },
      );
    }
    expect(fatal).to.include.members(['target', 'fragops parameters', 'fragops read']);
    await expectToWork(createRasterizer(device));
  },
);

gpuTest('a failed attachment spoils only the reads that depend on it', async ({ device }) => {
  const raster = createRasterizer(device);
  const [bystander, neighbour] = [paint(raster), createTarget(raster)];
  let failed = neighbour;
  await failing(
    device,
    ({ label }) => label === 'target',
    () => {
      failed = createTarget(raster);
      const encoder = device.createCommandEncoder();
      for (const view of [neighbour, failed]) {
        raster
          .beginRenderPass(encoder, { colorAttachments: [onto(view, { loadOp: 'clear' })] })
          .end();
      }
      device.queue.submit([encoder.finish()]);
    },
  );

  expect(await bystander.read()).to.eql(filledWith(PAINT));
  for (const spoiled of [neighbour, failed, failed]) {
    expect((await rejectionOf(spoiled.read())).message).to.contain('out of memory');
  }
  expect(await paint(raster, neighbour).read()).to.eql(filledWith(PAINT));
  raster.destroy();
});
