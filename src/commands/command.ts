// What the device is to do, as plain data. Planning makes lists of these, and record.ts encodes them.
import type { Rectangle } from '../api/pipeline-descriptor.js';
import type { BufferRange } from '../gpu/buffers.js';
import type { Kernel } from '../gpu/kernel.js';
import type { LazyRenderPipeline } from '../gpu/lazy-pipeline.js';
import type { Words } from '../templates/records.js';
import type { Scratch, ScratchBuffer } from './scratch.js';

/** In the scratch, a size of Infinity reaches to the end of whichever buffer the list gets. */
export type Range = BufferRange<GPUBuffer | ScratchBuffer>;

export interface BoundTexture {
  readonly view: GPUTextureView;
  readonly layout: GPUTextureBindingLayout;
}

/** Group 1 of a kernel that holds user code. */
export interface UserBindings {
  readonly group: GPUBindGroup;
  readonly dynamicOffsets: readonly number[];
  /** The sampled textures in the group. */
  readonly textures?: readonly BoundTexture[];
}

export interface ViewedTexture {
  readonly texture: GPUTexture;
  readonly view: GPUTextureViewDescriptor;
}

export interface Dispatch {
  readonly kind: 'dispatch';
  readonly kernel: Kernel;
  /** A count of workgroups, or where the GPU has written one. */
  readonly size: number | BufferRange;
  readonly storage: readonly Range[];
  /** Dispatches that have the same array share its place in the parameter buffer. */
  readonly parameters?: Words | undefined;
  /** Group 1: the user's, or the resources of one to make. */
  readonly user?: UserBindings | undefined;
  readonly resources?: readonly (BufferRange | ViewedTexture)[];
}

/** A copy between rows of texels in a buffer and a texture. */
export interface TexelCopy {
  readonly kind: 'copy-to-texture' | 'copy-from-texture';
  readonly rows: Range;
  readonly bytesPerRow: number;
  readonly image: GPUTexelCopyTextureInfo;
  readonly size: readonly [width: number, height: number];
}

export interface TextureImage {
  readonly texture: GPUTexture;
  readonly mipLevel: number;
  /** An array layer, or a slice of a 3d texture. */
  readonly layer: number;
  /** Default: all of it. Stencil is always written whole. */
  readonly area?: Rectangle | undefined;
}

/** The native pipelines that write one aspect of a texture. Stencil takes one for each bit. */
export interface TexturePipelines {
  readonly label: string;
  readonly aspect: 'color' | 'depth' | 'stencil';
  readonly pipelines: readonly LazyRenderPipeline[];
}

/** A native render pass that copies samples, with a draw for each buffer that they lie in. */
export interface TextureDraw {
  readonly kind: 'draw-into-texture';
  readonly image: TextureImage;
  readonly pipelines: TexturePipelines;
  readonly sample: number;
  readonly sources: readonly { readonly words: Range; readonly parameters: Words }[];
}

export type Command =
  | Dispatch
  | TexelCopy
  | TextureDraw
  | { readonly kind: 'upload'; readonly words: ArrayLike<number>; readonly to: Range }
  | { readonly kind: 'copy'; readonly from: Range; readonly to: Range }
  | { readonly kind: 'clear'; readonly to: Range };

export function upload(scratch: Scratch, address: number, words: ArrayLike<number>): Command {
  return { kind: 'upload', words, to: scratch.words(address, words.length) };
}

export function dispatch(
  kernel: Kernel,
  size: Dispatch['size'],
  storage: readonly Range[],
  parameters?: Words,
  user?: UserBindings,
): Dispatch {
  return { kind: 'dispatch', kernel, size, storage, parameters, user };
}
