/** A small frame whose every result is known, to show that a rasterizer works. */
import { expect } from 'chai';
import type { Rasterizer, RenderPassDescriptor, RenderPipelineDescriptor } from 'fragops';
import { FULL_COVER_WGSL, onto, submitPass } from '../../support/recording.js';

export const SIZE = [5, 3];
export const PIXELS = 15;
export const PAINT = 7;
export const PAINT_WGSL = /* wgsl */ `${FULL_COVER_WGSL}
  @fragment fn paint() -> @location(0) u32 { return ${PAINT}; }`;

export function paintDescriptor(raster: Rasterizer, code = PAINT_WGSL): RenderPipelineDescriptor {
  const module = raster.createShaderModule({ code });
  const fragment = { module, targets: [{ format: 'r32uint' as const }] };
  return { layout: 'auto', vertex: { module }, fragment };
}

export const createTarget = (raster: Rasterizer) =>
  raster.createAttachment({ label: 'target', size: SIZE, format: 'r32uint' });

export function paint(
  raster: Rasterizer,
  view = createTarget(raster),
  more: Partial<RenderPassDescriptor> = {},
) {
  submitPass(raster, { colorAttachments: [onto(view)], ...more }, (pass) => {
    pass.setPipeline(raster.createRenderPipeline(paintDescriptor(raster)));
    pass.draw(3);
  });
  return view;
}

export const filledWith = (value: number) => new Uint32Array(PIXELS).fill(value);

export async function expectToWork(raster: Rasterizer) {
  expect(await paint(raster).read()).to.eql(filledWith(PAINT));
  expect(await raster.readErrors()).to.eql([]);
}

export const rejectionOf = (promise: Promise<unknown>): Promise<Error> =>
  promise.then(
    () => expect.fail('The promise was to reject, but resolved'),
    (error) => error,
  );

/** Runs work that is meant to upset the device, and gives the device's first error. */
export async function deviceErrorOf(device: GPUDevice, work: () => unknown) {
  device.pushErrorScope('validation');
  const [outcome] = await Promise.allSettled([(async () => work())()]);
  const error = await device.popErrorScope();
  if (outcome.status === 'rejected') throw outcome.reason;
  return error;
}
