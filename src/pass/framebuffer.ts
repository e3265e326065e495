import type { Rectangle } from '../api/pipeline-descriptor.js';
import type { SamplePatch } from '../formats/aspects.js';
import type { TiledAttachment } from '../resources/attachment.js';
import type { OcclusionQuerySet } from '../resources/query-set.js';
import type { Extent } from '../resources/tiled-storage.js';

export interface PassAttachment {
  /** A colour location, or `DEPTH_STENCIL_SLOT`. */
  readonly slot: number;
  readonly view: TiledAttachment;
  readonly clear: SamplePatch | null;
  readonly resolveTarget: TiledAttachment | GPUTexture | null;
}

/** A pass descriptor, checked and copied. */
export interface Framebuffer {
  readonly label: string;
  readonly extent: Extent;
  readonly renderArea: Rectangle;
  readonly attachments: readonly PassAttachment[];
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
  readonly querySet: OcclusionQuerySet | null;
  readonly trace: { readonly x: number; readonly y: number } | null;
}

export function attachmentAt(framebuffer: Framebuffer, slot: number): TiledAttachment | undefined {
  return framebuffer.attachments.find((attachment) => attachment.slot === slot)?.view;
}
