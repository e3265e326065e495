// An image's size is read before it is decoded, since a small file can unpack to gigabytes.
import type { Size } from '../../picture.js';

export interface ImageHeader extends Size {
  format: string;
}

type SizeReader = (view: DataView, start: string) => [number, number];

const jpegSize: SizeReader = (view) => {
  for (let offset = 2; ;) {
    // Decoders pass over padding between segments.
    while (view.getUint8(offset) !== 0xff || view.getUint8(offset + 1) === 0xff) offset++;
    const marker = view.getUint8(offset + 1);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return [view.getUint16(offset + 7), view.getUint16(offset + 5)];
    offset += 2 + view.getUint16(offset + 2);
  }
};

const webpSize: SizeReader = (view, start) => {
  const bits = (offset: number, first: number, count: number): number =>
    (view.getUint32(offset, true) >>> first) & (2 ** count - 1);
  if (start.startsWith('VP8X', 12)) return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  if (start.startsWith('VP8L', 12)) return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1];
  return [bits(26, 0, 14), bits(26, 16, 14)];
};

/** Each tile and plane states a size, and the whole picture's is the largest. */
const avifSize: SizeReader = (view, start) => {
  const boxes = [...start.matchAll(/ispe/g)].map(({ index }) => index);
  const largest = (offset: number): number =>
    Math.max(0, ...boxes.map((box) => view.getUint32(box + offset)));
  return [largest(8), largest(12)];
};

// TGA has no signature. These are the values that its colour map type and image type may have.
// eslint-disable-next-line no-control-regex
const tgaTypes = /^.(\x01[\x01\t]|\0[\x02\x03\n\v])/s;

const formats: [format: string, signature: RegExp, readSize: SizeReader][] = [
  ['png', /^.PNG\r\n/s, (view) => [view.getUint32(16), view.getUint32(20)]],
  ['jpeg', /^\xff\xd8\xff/, jpegSize],
  ['webp', /^RIFF.{4}WEBP/s, webpSize],
  ['avif', /^.{4}ftypavi[fs]/s, avifSize],
  ['gif', /^GIF8[79]a/, (view) => [view.getUint16(6, true), view.getUint16(8, true)]],
  ['bmp', /^BM/, (view) => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))]],
  ['tga', tgaTypes, (view) => [view.getUint16(12, true), view.getUint16(14, true)]],
];

export const formatNames = 'PNG, JPEG, WebP, AVIF, GIF, BMP or TGA';

/** Undefined for another format. Throws a `RangeError` if the header is cut short. */
export function readImageHeader(bytes: Uint8Array): ImageHeader | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  const [format, , readSize] = formats.find(([, signature]) => signature.test(start)) ?? [];
  if (!format || !readSize) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [width, height] = readSize(view, start);
  return { format, width, height };
}
