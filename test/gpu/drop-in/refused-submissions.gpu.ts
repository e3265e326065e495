// The plain device refuses these for a reason that the wrapper cannot see: a destroyed buffer.
import { assert } from 'chai';
import { colorPass, drawTriangle, errorOf, fill, pipeline, read } from './program.js';
import { sameAsNative, SIDE, submit, texture } from './program.js';

type Step = (device: GPUDevice, encoder: GPUCommandEncoder, target: GPUTexture) => void;

const copy = (encoder: GPUCommandEncoder, from: GPUTexture, to: GPUTexture) =>
  encoder.copyTextureToTexture({ texture: from }, { texture: to }, [SIDE, SIDE]);

const STEPS: Record<string, Step> = {
  clear: (_, encoder, target) =>
    encoder.beginRenderPass(colorPass(target, { loadOp: 'clear' })).end(),
  draw: (device, encoder, target) => drawTriangle(encoder, colorPass(target), pipeline(device), 2),
  read: (device, encoder, target) => copy(encoder, target, texture(device)),
  overwrite: (device, encoder, target) => copy(encoder, texture(device), target),
};

/** Leaves the newest contents in the texture alone, or in its attachment alone. */
function createTarget(device: GPUDevice, isDrawn: boolean): GPUTexture {
  const target = texture(device);
  fill(device, target);
  if (isDrawn) submit(device, (it) => drawTriangle(it, colorPass(target), pipeline(device)));
  return target;
}

sameAsNative('a target keeps its contents through a refused submission', async (device) => {
  const destroyed = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST });
  const results: number[] = [];
  for (const steps of ['clear', 'draw', 'read', 'overwrite', 'clear read', 'overwrite draw read']) {
    for (const isDrawn of [false, true]) {
      const target = createTarget(device, isDrawn);
      const error = await errorOf(device, () =>
        submit(device, (encoder) => {
          for (const step of steps.split(' ')) STEPS[step]!(device, encoder, target);
          encoder.clearBuffer(destroyed);
          destroyed.destroy();
        }),
      );
      assert.isNotNull(error);
      results.push(...(await read(device, target)));
    }
  }
  return results;
});

sameAsNative('a target keeps its contents through a refused write', async (device) => {
  const data = new Uint8Array(4 * SIDE * SIDE);
  const faults = [
    { offset: 4 },
    { bytesPerRow: 4 * SIDE - 4 },
    { rowsPerImage: SIDE - 1 },
    { aspect: 'depth-only' },
    { layers: 2 },
  ] as const;
  const results: number[] = [];
  for (const fault of faults) {
    const given = {
      texture: createTarget(device, true),
      bytesPerRow: 4 * SIDE,
      layers: 1,
      ...fault,
    };
    const write = () => device.queue.writeTexture(given, data, given, [SIDE, SIDE, given.layers]);
    assert.isNotNull(await errorOf(device, write));
    results.push(...(await read(device, given.texture)));
  }
  return results;
});
