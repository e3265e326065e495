// Keeps a little of each attachment of a pass, since a frame may have hundreds of large ones.
import { dispatch, type Command } from '../../commands/command.js';
import {
  colorAspect,
  depthAspect,
  isColorFormat,
  stencilAspect,
  unpackSamples,
  type Aspect,
} from '../../formats/aspects.js';
import type { ColorFormat } from '../../formats/color-formats.js';
import { createStorageBuffer, wholeBuffer, type BufferRange } from '../../gpu/buffers.js';
import type { KernelCache } from '../../gpu/kernel.js';
import { lowBits } from '../../math.js';
import type { Framebuffer, PassAttachment, Size } from '../../pass/framebuffer.js';
import { tileGrid, type TileSpan } from '../../resources/tiled-storage.js';
import { workgroupsFor } from '../../templates/kernel-code.js';
import { encodeRecord, memberOffset } from '../../templates/records.js';
import type { TargetImage, TargetRecord } from '../record-types.js';
import { gatherKernel } from './kernels.js';
import type { Probe } from './probe.js';

/** The pixels that one gather takes. */
interface Picture {
  readonly size: Size;
  readonly area: Size;
  readonly origin: 'pixel' | 'patchOrigin' | null;
  readonly samples: number;
}

const ONE_PIXEL = { width: 1, height: 1 };

function unitOf({ type, channels }: ColorFormat): number[] | null {
  if (type !== 'unorm' && type !== 'snorm') return null;
  return channels.map(({ bits }) => lowBits(type === 'snorm' ? bits - 1 : bits));
}

function fitted({ width, height }: Size, longest: number): Size {
  const scale = Math.min(longest / Math.max(width, height), 1);
  const side = (length: number): number => Math.max(Math.round(length * scale), 1);
  return { width: side(width), height: side(height) };
}

export class TargetCapture {
  /** The thumbnail, and then the patch. */
  readonly result: BufferRange;
  readonly #thumbnail: Picture;
  readonly #patch: Picture;

  constructor(
    readonly kernels: KernelCache,
    readonly framebuffer: Framebuffer,
    readonly attachment: PassAttachment,
    readonly probe: Probe,
    thumbnailSize: number,
  ) {
    const [area, size] = [framebuffer.orientation.size, probe.patchSize];
    this.#thumbnail = { size: fitted(area, thumbnailSize), area, origin: null, samples: 1 };
    this.#patch = { size, area: size, origin: 'patchOrigin', samples: attachment.view.sampleCount };
    const bytes = 4 * (this.#wordsOf(this.#thumbnail) + this.#wordsOf(this.#patch));
    this.result = wholeBuffer(createStorageBuffer(kernels.device, 'fragops thumbnail', bytes));
  }

  gatherPixel(region: TileSpan, to: BufferRange, destination: number): Command {
    const pixel = { ...this.#patch, size: ONE_PIXEL, area: ONE_PIXEL, origin: 'pixel' } as const;
    return this.#gather(pixel, region, to, destination);
  }

  gatherPictures(region: TileSpan): Command[] {
    return [
      this.#gather(this.#thumbnail, region, this.result, 0),
      this.#gather(this.#patch, region, this.result, this.#wordsOf(this.#thumbnail)),
    ];
  }

  decode(words: Uint32Array): TargetRecord[] {
    const { slot, view } = this.attachment;
    const { label, format, sampleCount, layout } = view;
    const pictures = (aspect: Aspect): Pick<TargetRecord, 'thumbnail' | 'patch'> => {
      const image = ({ size, samples }: Picture, from: Uint32Array): TargetImage => {
        const data = new aspect.arrayType(
          size.width * size.height * samples * aspect.fields.length,
        );
        unpackSamples(aspect, from, data, 0);
        return { ...size, sampleCount: samples, data };
      };
      const start = this.#wordsOf(this.#thumbnail);
      return {
        thumbnail: image(this.#thumbnail, words.subarray(0, start)),
        patch: { ...this.probe.patchOrigin, ...image(this.#patch, words.subarray(start)) },
      };
    };
    const shared = { label, format, sampleCount, location: null, unit: null };
    if (isColorFormat(layout)) {
      const components = layout.channels.map(({ name }) => name).join('');
      const own = { aspect: 'color', location: slot, components, unit: unitOf(layout) } as const;
      return [{ ...shared, ...own, ...pictures(colorAspect(layout)) }];
    }
    const aspects = { depth: depthAspect(layout), stencil: stencilAspect(layout) };
    return (['depth', 'stencil'] as const).flatMap((aspect) => {
      const found = aspects[aspect];
      return found ? { ...shared, aspect, components: aspect.charAt(0), ...pictures(found) } : [];
    });
  }

  #wordsOf({ size, samples }: Picture): number {
    return size.width * size.height * samples * this.attachment.view.layout.sampleWords;
  }

  #gather(picture: Picture, region: TileSpan, to: BufferRange, destination: number): Command {
    const { size, area, origin, samples } = picture;
    const { extent, orientation } = this.framebuffer;
    const { storage, layout } = this.attachment.view;
    const parameters = encodeRecord('Gather', {
      region: [region.first, region.count],
      framebufferTiles: tileGrid(extent),
      framebufferSize: [orientation.size.width, orientation.size.height],
      size: [size.width, size.height],
      area: [area.width, area.height],
      originWord: origin ? memberOffset('Probe', origin) : 0,
      quarterTurns: orientation.quarterTurns,
      pixelWords: storage.pixelWords,
      takenWords: samples * layout.sampleWords,
      destination,
    });
    const bound = [to, storage.range(region), this.probe.range];
    const workgroups = workgroupsFor(size.width * size.height);
    return dispatch(gatherKernel(this.kernels), workgroups, bound, parameters);
  }
}
