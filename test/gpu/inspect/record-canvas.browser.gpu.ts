import { expect } from 'chai';
import { recordFrame } from 'fragops/inspect';
import { wrapContext, wrapDevice } from 'fragops/webgpu';
import { configuredCanvases } from '../../../src/webgpu/canvases.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { drawBoxes, rectangles, SIDE, submitPass, target, WHOLE } from './rectangles.js';

gpuTest('a recorded frame reaches its canvas at once, and names it', async (context) => {
  const device = wrapDevice(context.device, { passes: 'extended' });
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  const surface = wrapContext(canvas.getContext('webgpu'));
  surface.configure({ device, format: 'rgba8unorm' });
  const isListed = () =>
    configuredCanvases().some((it) => it.canvas === canvas && it.device === device);
  expect(isListed()).to.equal(true);
  const copy = new OffscreenCanvas(SIDE, SIDE).getContext('2d')!;
  const paint = (pass) => drawBoxes(device, pass, rectangles(device), [{ box: WHOLE, red: 256 }]);
  const draw = () => {
    submitPass(device, target(device, { size: [4, 4] }).descriptor, paint);
    const { descriptor } = target(device);
    const view = surface.getCurrentTexture().createView();
    const colorAttachments = [{ view, loadOp: 'clear', storeOp: 'store' } as const];
    submitPass(device, { ...descriptor, colorAttachments }, paint);
    copy.drawImage(canvas, 0, 0);
  };
  const { passes } = await recordFrame(device, draw, { x: 13, y: 4 });
  expect([...copy.getImageData(13, 4, 1, 1).data]).to.eql([255, 255, 0, 255]);
  expect(passes.map((it) => [it.canvas === canvas, it.pixel.x, it.pixel.y])).to.eql([
    [false, 3, 1],
    [true, 13, 4],
  ]);
  surface.unconfigure();
  expect(isListed()).to.equal(false);
});
