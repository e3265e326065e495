// Where the API takes an attachment or a texture of the device.
import { checkOneOf } from '../validation/checks.js';
import { isDeviceObject } from '../validation/device-objects.js';
import { refuse } from '../validation/error.js';
import { TiledAttachment } from './attachment.js';
import { checkOwned, type Owner } from './owner.js';

export type Image = TiledAttachment | GPUTexture;

export function isTexture(image: Image): image is GPUTexture {
  return !(image instanceof TiledAttachment);
}

/** A single-sampled, two-dimensional one. */
export function checkImage(owner: Owner, path: string, value: unknown, shapeVuid?: string): Image {
  let image: Image;
  if (isDeviceObject(value, 'GPUTexture')) {
    checkOneOf(`${path}.dimension`, value.dimension, ['2d'], shapeVuid);
    image = value;
  } else if (value instanceof TiledAttachment) {
    image = checkOwned(path, value, TiledAttachment, owner);
  } else {
    return refuse(path, value, 'an attachment or a GPUTexture');
  }
  if (image.sampleCount !== 1) refuse(`${path}.sampleCount`, image.sampleCount, '1', shapeVuid);
  return image;
}

export function describeSize({ width, height, depthOrArrayLayers: layers }: Image): string {
  return [width, height, ...(layers > 1 ? [layers] : [])].join('x');
}
