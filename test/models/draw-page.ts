// Draws dropped files as the render command does, but from any side, and on one device.
import { createRasterizer } from 'fragops';
import { loadModel } from '../../common/models/load-model.js';
import { encodePicture } from '../../common/picture.js';
import { modelGeometry } from '../../common/scene/model-geometry.js';
import { createOutputTexture, readPicture, throwOnGpuErrors } from '../../tools/page/offscreen.js';
import { requestDevice } from '../../tools/page/request-device.js';
import { createRenderer } from '../../tools/render/renderer.js';

const { device } = await requestDevice();
const raster = createRasterizer(device);

const decode = (base64: string) => Uint8Array.from(atob(base64), (it) => it.charCodeAt(0));

export async function draw(files: Record<string, string>, side: number, orbit, sampling) {
  const model = await loadModel(
    Object.entries(files).map(([name, base64]) => new File([decode(base64)], name)),
  );
  device.pushErrorScope('validation');
  const target = createOutputTexture(device, { width: side, height: side });
  const encode = await createRenderer(raster, target, sampling, modelGeometry(model), orbit);
  const encoder = device.createCommandEncoder();
  encode(encoder);
  device.queue.submit([encoder.finish()]);
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  await throwOnGpuErrors(raster);
  return { warnings: model.warnings, picture: encodePicture(await readPicture(device, target)) };
}

/** Saves an image again, with the browser's encoder. */
export async function convert(base64: string, type: string, quality: number) {
  const bitmap = await createImageBitmap(new Blob([decode(base64)]));
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
  return [...new Uint8Array(await (await canvas.convertToBlob({ type, quality })).arrayBuffer())];
}
