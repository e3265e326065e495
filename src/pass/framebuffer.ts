import type { Rectangle } from '../api/pipeline-descriptor.js';
import type { SamplePatch } from '../formats/aspects.js';
import type { ResolveModes } from '../kernels/resolve-kernels.js';
import { setBits } from '../math.js';
import type { TiledAttachment } from '../resources/attachment.js';
import type { Image } from '../resources/image.js';
import type { CountingQuerySet } from '../resources/query-set.js';
import type { Extent } from '../resources/tiled-storage.js';
import type { RateSource } from './rate-source.js';

export interface Resolve {
  readonly target: Image;
  readonly modes: ResolveModes;
}

export interface PassAttachment {
  /** A colour location, or `DEPTH_STENCIL_SLOT`. */
  readonly slot: number;
  /** What draws go to. */
  readonly view: TiledAttachment;
  /** When rendering to single sampled, the attachment whose pixels `view` starts from. */
  readonly loadFrom: TiledAttachment | null;
  readonly clear: SamplePatch | null;
  readonly resolves: readonly Resolve[];
  /** The aspects of the user's attachment that are not stored. */
  readonly discard: { readonly view: TiledAttachment; readonly patch: SamplePatch } | null;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** How the application's picture lies in the attachments. */
export interface Orientation {
  /** As the application sees it. */
  readonly size: Size;
  /** Clockwise. */
  readonly quarterTurns: number;
}

export interface TracedPixel {
  readonly x: number;
  readonly y: number;
  readonly layer: number;
}

/** A pass descriptor, checked and copied. Its coordinates are those of the stored image. */
export interface Framebuffer {
  readonly label: string;
  readonly extent: Extent;
  readonly orientation: Orientation;
  readonly renderArea: Rectangle;
  /** 0 without multiview. */
  readonly viewMask: number;
  readonly attachments: readonly PassAttachment[];
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
  readonly querySet: CountingQuerySet | null;
  readonly timestampWrites: GPURenderPassTimestampWrites | null;
  readonly maxDrawCount: number;
  readonly rateAttachment: RateSource | null;
  readonly densityMap: RateSource | null;
  readonly trace: TracedPixel | null;
}

export function attachmentAt(framebuffer: Framebuffer, slot: number): TiledAttachment | undefined {
  return framebuffer.attachments.find((attachment) => attachment.slot === slot)?.view;
}

/** Every image that the pass writes. */
export function imagesOf({ view, discard, resolves, loadFrom }: PassAttachment): Image[] {
  return [
    ...new Set([view, loadFrom ?? discard?.view ?? view, ...resolves.map(({ target }) => target)]),
  ];
}

export function viewsOf({ viewMask }: Pick<Framebuffer, 'viewMask'>): number[] {
  return setBits(viewMask || 1);
}

export function toStored({ size, quarterTurns }: Orientation, rectangle: Rectangle): Rectangle {
  const { x, y, width, height } = rectangle;
  const fromRight = size.width - x - width;
  const fromBottom = size.height - y - height;
  if (quarterTurns === 1) return { x: fromBottom, y: x, width: height, height: width };
  if (quarterTurns === 2) return { x: fromRight, y: fromBottom, width, height };
  if (quarterTurns === 3) return { x: y, y: fromRight, width: height, height: width };
  return rectangle;
}
