// Many OBJ models come with TGA images, which no browser decodes.
import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import type { Size } from '../../picture.js';

const headerBytes = 18;

/** three's loader fills what a file lacks with black. */
function isComplete(view: DataView, pixelCount: number): boolean {
  const bytesOf = (offset: number): number => Math.ceil(view.getUint8(offset) / 8);
  const pixelBytes = bytesOf(16);
  const paletteBytes = view.getUint8(1) * view.getUint16(5, true) * bytesOf(7);
  let end = headerBytes + view.getUint8(0) + paletteBytes;
  const hasRuns = view.getUint8(2) > 8;
  if (!hasRuns) end += pixelCount * pixelBytes;
  for (let pixels = 0; hasRuns && pixels < pixelCount;) {
    const packet = view.getUint8(end);
    const length = (packet & 0x7f) + 1;
    end += 1 + pixelBytes * (packet & 0x80 ? 1 : length);
    pixels += length;
  }
  return end <= view.byteLength;
}

export function decodeTga(bytes: Uint8Array, { width, height }: Size): ImageData {
  const { buffer } = bytes.slice();
  if (!isComplete(new DataView(buffer), width * height)) throw new Error('It is cut short.');
  const { data } = new TGALoader().parse(buffer) as { data: Uint8Array<ArrayBuffer> };
  return new ImageData(new Uint8ClampedArray(data.buffer), width, height);
}
