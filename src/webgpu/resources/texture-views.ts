import { noteView } from '../../gpu/sampling-facts.js';
import { dictionary, toU32 } from '../dictionary.js';
import { lazy, nativeOf } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import type { Subresources, TargetPlane, TargetTexture } from './target-texture.js';

export type View = GPUTexture | GPUTextureView;

/** The part of a render target that a command reaches. */
export interface Region {
  readonly target: TargetTexture;
  readonly planes: () => readonly TargetPlane[];
}

export interface ViewRecord extends Subresources {
  /** As the program sees it. */
  readonly texture: GPUTexture;
  /** Only if passes can draw into the texture. */
  readonly region: Region | undefined;
  readonly format: GPUTextureFormat;
  readonly usage: number;
  readonly sampleCount: number;
  /** What a native pass gets. */
  readonly twin: View;
  /** What a bind group gets. */
  readonly bindable: () => GPUTextureView;
}

const views = new WeakMap<View, ViewRecord>();

const copyDescriptor = dictionary<GPUTextureViewDescriptor>(
  {
    baseMipLevel: toU32,
    mipLevelCount: toU32,
    baseArrayLayer: toU32,
    arrayLayerCount: toU32,
    usage: toU32,
  },
  ['label', 'format', 'dimension', 'aspect', 'swizzle'],
);

export function regionOf(target: TargetTexture, range: Subresources): Region {
  return { target, planes: lazy(() => target.planesIn(range)) };
}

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
  twin: View,
  nativeView: () => GPUTextureView,
): ViewRecord {
  const { baseMipLevel: mipLevel = 0, baseArrayLayer: layer = 0, aspect = 'all' } = given;
  const mipLevelCount = given.mipLevelCount ?? texture.mipLevelCount - mipLevel;
  const range = {
    mipLevel,
    mipLevelCount,
    layer,
    layerCount: layerCountOf(texture, given),
    aspect,
  };
  const { sampleCount } = texture;
  // Any other view of a multisampled texture is invalid, and must stay so.
  const hasLayerPerSample =
    target &&
    sampleCount > 1 &&
    (given.dimension ?? '2d') === '2d' &&
    layer + range.layerCount === 1;
  const layers = (): GPUTextureViewDescriptor => ({
    ...given,
    dimension: '2d-array',
    arrayLayerCount: undefined,
  });
  return {
    ...range,
    texture,
    region: target && regionOf(target, range),
    format: aspect === 'all' ? (given.format ?? texture.format) : texture.format,
    usage: given.usage || texture.usage,
    sampleCount,
    twin,
    bindable: lazy(() => {
      const view = hasLayerPerSample ? target.backing().createView(layers()) : nativeView();
      noteView(view, mipLevelCount);
      return view;
    }),
  };
}

/** With twins, the device judges a view by the program's usage, and not by what its texture gained. */
function createNativeView(
  host: Host,
  texture: GPUTexture,
  given: GPUTextureViewDescriptor,
): GPUTextureView {
  const native = nativeOf(texture);
  if (native.usage === texture.usage) return native.createView(given);
  const usage = host.hasTwins ? given.usage || texture.usage : nativeUsage(given.usage ?? 0);
  return native.createView({ ...given, usage });
}

/** Where WebGPU takes a texture in place of a view, it means the default view. */
export function registerDefaultView(
  host: Host,
  texture: GPUTexture,
  target: TargetTexture | undefined,
): void {
  const nativeView = (): GPUTextureView => createNativeView(host, texture, {});
  views.set(texture, describeView(texture, target, {}, nativeOf(texture), nativeView));
}

export function createView(
  host: Host,
  texture: GPUTexture,
  descriptor: GPUTextureViewDescriptor | undefined,
): GPUTextureView {
  const given = copyDescriptor(descriptor);
  if (host.isStrict && (given.usage ?? 0) & ~texture.usage) {
    const refused = { ...given, mipLevelCount: 0 };
    const view = host.errors.quietly(() => nativeOf(texture).createView(refused));
    host.errors.report(`createView: usage has more than that of the texture '${texture.label}'`);
    return view;
  }
  const view = createNativeView(host, texture, given);
  views.set(
    view,
    describeView(texture, targetOf(texture), given, view, () => view),
  );
  return view;
}

/** Undefined for anything but a texture of a wrapped device, or one of its views. */
export function viewRecord(resource: unknown): ViewRecord | undefined {
  return views.get(resource as View);
}

export function targetOf(texture: GPUTexture): TargetTexture | undefined {
  return views.get(texture)?.region?.target;
}

/** A pass that loads reads the texture in a kernel, so no attachment can be transient. */
export function nativeUsage(usage: number): number {
  const { RENDER_ATTACHMENT, TEXTURE_BINDING, TRANSIENT_ATTACHMENT } = TEXTURE_USAGE;
  return usage & RENDER_ATTACHMENT
    ? ((usage | TEXTURE_BINDING) & ~TRANSIENT_ATTACHMENT) >>> 0
    : usage;
}
