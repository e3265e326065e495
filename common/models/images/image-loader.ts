import { errorMessage } from '../../error-message.js';
import type { Companion } from '../companions.js';
import { formatCount, readBytes } from '../limits.js';
import type { ModelImage } from '../material.js';
import { formatNames, readImageHeader, type ImageHeader } from './header.js';
import { decodeTga } from './tga.js';

/** WebGPU's default `maxTextureDimension2D`. */
const maxSide = 8192;

/** Of all of a model's images. They take 1 GiB as bitmaps, and a third more as textures. */
const maxPixels = 2 ** 28;

/** glTF has a file's colour profile ignored, and an opaque material shows what alpha would hide. */
const asStored: ImageBitmapOptions = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' };

type Bytes = Uint8Array<ArrayBuffer>;

const damaged = (subject: string, cause: unknown): Error =>
  new Error(`${subject} is damaged or truncated.`, { cause });

function headerOf(subject: string, bytes: Bytes): ImageHeader {
  if (bytes.length === 0) throw new Error(`${subject} is empty.`);
  let header: ImageHeader | undefined;
  try {
    header = readImageHeader(bytes);
  } catch (cause) {
    throw damaged(subject, cause);
  }
  if (!header) throw new Error(`${subject} is damaged, or is no ${formatNames} image.`);
  return header;
}

/** Decodes each image of a model once. One that fails gives a warning, and undefined. */
export class ImageLoader {
  readonly #loaded = new Map<unknown, ModelImage | undefined>();
  #pixels = 0;

  constructor(readonly warn: (sentence: string) => void) {}

  async loadCompanion(companion: Companion): Promise<ModelImage | undefined> {
    if (typeof companion === 'string') return this.leaveOut(`${companion}.`);
    const subject = `Its companion file "${companion.file.name}"`;
    return this.load(companion.file, subject, () => readBytes(companion.file, subject));
  }

  /** An error of `read` must name the image itself. */
  async load(
    key: unknown,
    subject: string,
    read: () => Promise<Bytes>,
  ): Promise<ModelImage | undefined> {
    if (!this.#loaded.has(key)) {
      const image = await read()
        .then((bytes) => this.#decode(subject, bytes))
        .catch((error: unknown) => this.leaveOut(errorMessage(error)));
      this.#loaded.set(key, image);
    }
    return this.#loaded.get(key);
  }

  leaveOut(sentence: string): undefined {
    this.warn(`${sentence} That texture is left out.`);
    return undefined;
  }

  async #decode(subject: string, bytes: Bytes): Promise<ModelImage> {
    const header = headerOf(subject, bytes);
    this.#checkSize(subject, header);
    let bitmap: ImageBitmap;
    try {
      const { format } = header;
      const source =
        format === 'tga'
          ? decodeTga(bytes, header)
          : new Blob([bytes], { type: `image/${format}` });
      bitmap = await createImageBitmap(source, asStored);
    } catch (cause) {
      throw damaged(subject, cause);
    }
    // A header may understate the size.
    this.#checkSize(subject, bitmap);
    this.#pixels += bitmap.width * bitmap.height;
    return { subject, bitmap };
  }

  #checkSize(subject: string, { width, height }: ImageHeader | ImageBitmap): void {
    const fault = `${subject} is too large: ${width}x${height} pixels`;
    if (Math.max(width, height) > maxSide) {
      throw new Error(`${fault}, and the limit is ${maxSide} on a side.`);
    }
    if (this.#pixels + width * height > maxPixels) {
      throw new Error(`${fault}, and all images together may have ${formatCount(maxPixels)}.`);
    }
  }
}
