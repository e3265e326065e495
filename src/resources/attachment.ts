import type { AspectOptions, Attachment, SampleArray } from '../api/resources.js';
import { recordCommands } from '../commands/record.js';
import {
  colorAspect,
  depthAspect,
  isColorFormat,
  packSamples,
  patchOf,
  stencilAspect,
  unpackSamples,
  type Aspect,
  type AttachmentFormat,
} from '../formats/aspects.js';
import { createStorageBuffer, readRanges, wholeBuffer } from '../gpu/buffers.js';
import { MAX_REGION_TILES } from '../limits.js';
import { checkKey, checkMembers } from '../validation/checks.js';
import { refuse, typeName } from '../validation/error.js';
import { checkAttachmentDescriptor } from './attachment-descriptor.js';
import { fillCommand } from './fill.js';
import { OwnedObject, type Owner } from './owner.js';
import { tileCount, TiledStorage, tileSpans, type TileSpan } from './tiled-storage.js';

function aspectsOf(format: AttachmentFormat): Record<string, Aspect> {
  if (isColorFormat(format)) return { all: colorAspect(format) };
  const depth = depthAspect(format);
  const stencil = stencilAspect(format);
  if (depth && stencil) return { 'depth-only': depth, 'stencil-only': stencil };
  const only = (depth ?? stencil) as Aspect;
  return { all: only, [depth ? 'depth-only' : 'stencil-only']: only };
}

export class TiledAttachment extends OwnedObject implements Attachment {
  static readonly creator = 'createAttachment';
  readonly [Symbol.toStringTag] = 'Attachment';
  readonly width: number;
  readonly height: number;
  readonly depthOrArrayLayers: number;
  readonly format: GPUTextureFormat;
  readonly sampleCount: number;
  readonly layout: AttachmentFormat;
  readonly storage: TiledStorage;
  readonly #hidden = new Map<number, TiledAttachment>();

  constructor(owner: Owner, descriptor: unknown) {
    const { label, extent, layout, sampleCount } = checkAttachmentDescriptor(
      owner.limits,
      descriptor,
    );
    super(owner, label);
    this.width = extent.width;
    this.height = extent.height;
    this.depthOrArrayLayers = extent.layers;
    this.layout = layout;
    this.format = layout.name;
    this.sampleCount = sampleCount;
    const pixelWords = this.sampleCount * this.layout.sampleWords;
    const bufferLabel = label || 'fragops attachment';
    this.storage = new TiledStorage(owner.device, bufferLabel, extent, pixelWords);
  }

  async read(options?: AspectOptions): Promise<SampleArray> {
    const aspect = this.#checkAspect(options);
    const { storage } = this;
    const ranges = storage.chunks.map((chunk) => storage.range(chunk));
    const samples = this.#createSamples(aspect);
    await readRanges(this.owner.device, ranges, (words, index) =>
      storage.forEachRow(storage.chunks[index] as TileSpan, words, (row, pixel) =>
        unpackSamples(aspect, row, samples, pixel * this.sampleCount),
      ),
    );
    return samples;
  }

  write(data: SampleArray, options?: AspectOptions): void {
    const aspect = this.#checkAspect(options);
    const { name } = aspect.arrayType;
    if (typeName(data).replace('Clamped', '') !== name) refuse('data', data, `a ${name}`);
    const count = this.#elementCount(aspect);
    if (data.length !== count) refuse('data.length', data.length, `${count}`);

    const { storage } = this;
    const spanTiles = Math.min(storage.chunkTiles, MAX_REGION_TILES);
    for (const span of tileSpans(tileCount(storage.extent), spanTiles)) {
      const words = new Uint32Array((span.count * storage.tileBytes) / 4);
      storage.forEachRow(span, words, (row, pixel) =>
        packSamples(aspect, row, data, pixel * this.sampleCount),
      );
      this.#writeSpan(aspect, span, words);
    }
  }

  /** The hidden image that rendering to single sampled draws into. It lives as long as this one. */
  withSamples(sampleCount: number): TiledAttachment {
    const { label, format, width, height, depthOrArrayLayers } = this;
    const size = [width, height, depthOrArrayLayers];
    const hidden =
      this.#hidden.get(sampleCount) ??
      new TiledAttachment(this.owner, { label, format, size, sampleCount });
    this.#hidden.set(sampleCount, hidden);
    return hidden;
  }

  destroy(): void {
    for (const hidden of this.#hidden.values()) hidden.destroy();
    this.isDestroyed = true;
    this.storage.destroy();
  }

  #writeSpan(aspect: Aspect, span: TileSpan, words: Uint32Array<ArrayBuffer>): void {
    const { storage, layout } = this;
    const { device, kernels } = this.owner;
    if (isColorFormat(layout) || !layout.depth || !layout.stencil) {
      const { buffer, offset } = storage.range(span);
      device.queue.writeBuffer(buffer, offset, words);
      return;
    }
    // The other aspect must keep its bits.
    const upload = createStorageBuffer(device, 'fragops write', words.byteLength);
    device.queue.writeBuffer(upload, 0, words);
    const fields = aspect.fields.map((field) => [field, 0] as const);
    const patch = patchOf(aspect.sampleWords, fields);
    const source = { range: wholeBuffer(upload), pixelWords: storage.pixelWords };
    const label = 'fragops write';
    const encoder = device.createCommandEncoder({ label });
    recordCommands(device, encoder, label, [
      fillCommand(kernels, { storage, span, patch, source }),
    ]);
    device.queue.submit([encoder.finish()]);
    upload.destroy();
  }

  #checkAspect(options: unknown): Aspect {
    this.checkAlive('The attachment');
    const { aspect = 'all' } = checkMembers('options', options ?? {}, ['aspect']);
    return checkKey(`options.aspect, for ${this.format},`, aspect, aspectsOf(this.layout));
  }

  #createSamples(aspect: Aspect): SampleArray {
    const length = this.#elementCount(aspect);
    try {
      return new aspect.arrayType(length);
    } catch (cause) {
      const array = `a ${aspect.arrayType.name} of ${length} elements`;
      throw new Error(`The runtime is out of memory: it could not allocate ${array}`, { cause });
    }
  }

  #elementCount({ fields }: Aspect): number {
    return this.width * this.height * this.depthOrArrayLayers * this.sampleCount * fields.length;
  }
}
