import { dictionary, toInteger } from '../dictionary.js';
import { lazy, nativeOf } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { Subresources, TargetTexture } from './target-texture.js';

export type View = GPUTexture | GPUTextureView;

export interface ViewRecord extends Subresources {
  /** As the program sees it. */
  readonly texture: GPUTexture;
  /** Only if passes can draw into the texture. */
  readonly target: TargetTexture | undefined;
  readonly format: GPUTextureFormat;
  readonly usage: number;
  /** What a bind group gets. */
  readonly bindable: () => GPUTextureView;
}

const views = new WeakMap<View, ViewRecord>();

const copyDescriptor = dictionary<GPUTextureViewDescriptor>(
  {
    baseMipLevel: toInteger,
    mipLevelCount: toInteger,
    baseArrayLayer: toInteger,
    arrayLayerCount: toInteger,
  },
  ['label', 'format', 'dimension', 'usage', 'aspect', 'swizzle'],
);

function layerCountOf(texture: GPUTexture, given: GPUTextureViewDescriptor): number {
  if (texture.dimension === '3d') return texture.depthOrArrayLayers;
  if (given.arrayLayerCount !== undefined) return given.arrayLayerCount;
  if (given.dimension === '2d') return 1;
  return given.dimension === 'cube' ? 6 : texture.depthOrArrayLayers - (given.baseArrayLayer ?? 0);
}

function describeView(
  texture: GPUTexture,
  target: TargetTexture | undefined,
  given: GPUTextureViewDescriptor,
  nativeView: () => GPUTextureView,
): ViewRecord {
  const { baseMipLevel: mipLevel = 0, baseArrayLayer: layer = 0, aspect = 'all' } = given;
  const layerPerSample = { ...given, dimension: '2d-array', arrayLayerCount: undefined } as const;
  const isVirtual = target && texture.sampleCount > 1;
  return {
    texture,
    target,
    format: aspect === 'all' ? (given.format ?? texture.format) : texture.format,
    usage: given.usage || texture.usage,
    mipLevel,
    mipLevelCount: given.mipLevelCount ?? texture.mipLevelCount - mipLevel,
    layer,
    layerCount: layerCountOf(texture, given),
    aspect,
    bindable: lazy(isVirtual ? () => target.backing().createView(layerPerSample) : nativeView),
  };
}

/** Where WebGPU takes a texture in place of a view, it means the default view. */
export function registerDefaultView(texture: GPUTexture, target: TargetTexture | undefined): void {
  const nativeView = (): GPUTextureView => nativeOf(texture).createView();
  views.set(texture, describeView(texture, target, {}, nativeView));
}

export function createView(
  texture: GPUTexture,
  descriptor: GPUTextureViewDescriptor | undefined,
): GPUTextureView {
  const given = copyDescriptor(descriptor);
  const usage = given.usage && nativeUsage(given.usage);
  const view = nativeOf(texture).createView(usage ? { ...given, usage } : given);
  const record = describeView(texture, views.get(texture)?.target, given, () => view);
  views.set(view, record);
  return view;
}

/** Undefined for anything but a texture of a wrapped device, or one of its views. */
export function viewRecord(resource: unknown): ViewRecord | undefined {
  return views.get(resource as View);
}

/** A pass that loads reads the texture in a kernel, so no attachment can be transient. */
export function nativeUsage(usage: number): number {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, TRANSIENT_ATTACHMENT } = TEXTURE_USAGE;
  return usage & RENDER_ATTACHMENT ? (usage | TEXTURE_BINDING) & ~TRANSIENT_ATTACHMENT : usage;
}
