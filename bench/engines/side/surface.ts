// What a program draws on: a canvas in a page, and a texture behind a canvas's interface elsewhere.
import { readPicture } from '../../../tools/page/offscreen.js';
import type { Picture, Size } from '../../../common/picture.js';
import { readCanvas } from '../../read-canvas.js';

export interface Surface {
  canvas: HTMLCanvasElement;
  /** Call it in the task that drew the frame. */
  read(): Promise<Picture>;
}

function pageSurface(size: Size): Surface {
  const canvas = Object.assign(document.createElement('canvas'), size);
  return { canvas, read: () => Promise.resolve(readCanvas(canvas)) };
}

function swapRedAndBlue({ pixels }: Picture): void {
  for (let red = 0; red < pixels.length; red += 4) pixels.subarray(red, red + 3).reverse();
}

function textureSurface(size: Size): Surface {
  let configured: { device: GPUDevice; texture: GPUTexture } | undefined;
  const current = (): NonNullable<typeof configured> => {
    if (!configured) throw new Error('The canvas is not configured.');
    return configured;
  };
  const context = {
    configure({ device, format, viewFormats, usage = 0 }: GPUCanvasConfiguration) {
      usage |= GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
      configured = { device, texture: device.createTexture({ size, format, viewFormats, usage }) };
    },
    unconfigure: () => (configured = undefined),
    getCurrentTexture: () => current().texture,
  };
  const canvas = Object.assign(new EventTarget(), size, { getContext: () => context });
  return {
    canvas: canvas as unknown as HTMLCanvasElement,
    async read() {
      const { device, texture } = current();
      const picture = await readPicture(device, texture);
      if (texture.format === 'bgra8unorm') swapRedAndBlue(picture);
      return picture;
    },
  };
}

export function createSurface(size: Size): Surface {
  return typeof document === 'undefined' ? textureSurface(size) : pageSurface(size);
}
