import type { Attachment } from '../../index.js';
import type { Host } from '../host.js';
import { copySamples } from '../twins/sample-copies.js';
import { clearLayers } from './clear-layers.js';
import { Plane, type Place, type PlaneAddress, type PlaneOwner } from './plane.js';

/** Some of a texture's planes. */
export interface Subresources {
  readonly mipLevel: number;
  readonly mipLevelCount: number;
  readonly layer: number;
  readonly layerCount: number;
  readonly aspect: GPUTextureAspect;
}

export interface TargetDescription {
  /** As the program sees it. */
  readonly texture: GPUTexture;
  /** Those of its attachments. A multisampled texture's backing has a layer for each. */
  readonly samples: number;
  /** Holds the texels for copies and bindings. */
  readonly backing: () => GPUTexture;
  /** What a native pass draws into, where that is not the backing. */
  readonly twin?: GPUTexture;
  /** Undefined if only the kernels can draw into it. */
  readonly nativePlace: 'texture' | 'twin' | undefined;
  /** A canvas hands its attachments on from frame to frame. */
  readonly canvasAttachments?: Map<string, Attachment>;
}

export type TargetPlane = Plane<TargetTexture>;

/** The layer of its texture that an attachment's first layer stands for. */
const firstLayers = new WeakMap<Attachment, number>();

export function aspectsOf(format: GPUTextureFormat): GPUTextureAspect[] {
  const aspects = (['depth', 'stencil'] as const).filter((name) => format.includes(name));
  return aspects.length > 0 ? aspects.map((name) => `${name}-only` as const) : ['all'];
}

/** A texture that passes may draw into, with the attachments that stand for its parts. */
export class TargetTexture implements PlaneOwner {
  readonly texture: GPUTexture;
  readonly samples: number;
  readonly backing: () => GPUTexture;
  readonly nativePlace: TargetDescription['nativePlace'];
  readonly isCanvas: boolean;
  readonly stalePlanes = new Set<Plane>();
  isDestroyed = false;
  readonly #host: Host;
  readonly #twin: GPUTexture | undefined;
  readonly #attachments: Map<string, Attachment>;
  readonly #planes = new Map<string, TargetPlane>();
  #holders = 0;

  constructor(host: Host, description: TargetDescription) {
    this.#host = host;
    this.texture = description.texture;
    this.samples = description.samples;
    this.backing = description.backing;
    this.nativePlace = description.nativePlace;
    this.#twin = description.twin;
    this.isCanvas = description.canvasAttachments !== undefined;
    this.#attachments = description.canvasAttachments ?? new Map<string, Attachment>();
  }

  sizeAt(mipLevel: number): [number, number] {
    const { width, height } = this.texture;
    return [Math.max(width >> mipLevel, 1), Math.max(height >> mipLevel, 1)];
  }

  layersAt(mipLevel: number): number {
    const { dimension, depthOrArrayLayers: layers } = this.texture;
    return dimension === '3d' ? Math.max(layers >> mipLevel, 1) : layers;
  }

  attachment({ mipLevel, layer, layerCount }: Subresources, format: GPUTextureFormat): Attachment {
    const key = [mipLevel, layer, layerCount, format].join();
    const attachment =
      this.#attachments.get(key) ??
      this.#host.raster.createAttachment({
        label: this.texture.label,
        size: [...this.sizeAt(mipLevel), layerCount],
        format,
        sampleCount: this.samples,
      });
    this.#attachments.set(key, attachment);
    firstLayers.set(attachment, layer);
    return attachment;
  }

  /** A recorded pass may still draw into it, so it is left to the garbage collector. */
  forget(attachment: Attachment): void {
    for (const [key, known] of this.#attachments) {
      if (known === attachment) this.#attachments.delete(key);
    }
  }

  /** Those that exist, since the device may yet refuse the range, or the texture itself. */
  planesIn(range: Subresources): TargetPlane[] {
    const { format, mipLevelCount } = this.texture;
    const { limits } = this.#host.device;
    const aspects = aspectsOf(format).filter((it) => ['all', it].includes(range.aspect));
    const maxLayers = Math.max(limits.maxTextureArrayLayers, limits.maxTextureDimension3D);
    const planes: TargetPlane[] = [];
    const levelEnd = Math.min(range.mipLevel + range.mipLevelCount, mipLevelCount, 32);
    for (let mipLevel = range.mipLevel; mipLevel < levelEnd; mipLevel++) {
      const layerEnd = Math.min(range.layer + range.layerCount, this.layersAt(mipLevel), maxLayers);
      for (let layer = range.layer; layer < layerEnd; layer++) {
        for (const aspect of aspects) planes.push(this.#plane({ mipLevel, layer, aspect }));
      }
    }
    return planes;
  }

  copy(encoder: GPUCommandEncoder, address: PlaneAddress, from: Place, to: Place): void {
    const { device, raster } = this.#host;
    const { mipLevel, layer: textureLayer, aspect } = address;
    const [texture, other] = [this.backing(), from === 'texture' ? to : from];
    if (typeof other === 'string') {
      const twin = this.#twin as GPUTexture;
      const [source, destination] = to === 'twin' ? [texture, twin] : [twin, texture];
      return copySamples(device, encoder, source, destination, aspect);
    }
    const attachmentLayer = textureLayer - (firstLayers.get(other) ?? 0);
    const copy = { attachment: other, attachmentLayer, texture, mipLevel, textureLayer, aspect };
    if (to === 'texture') raster.copyAttachmentToTexture(encoder, copy);
    else raster.copyTextureToAttachment(encoder, copy);
  }

  clear(encoder: GPUCommandEncoder, address: PlaneAddress, view?: Attachment): void {
    if (!view) return clearLayers(encoder, this.backing(), address, this.samples);
    const colorAttachments = [{ view, loadOp: 'clear', storeOp: 'store' } as const];
    this.#host.raster.beginRenderPass(encoder, { colorAttachments }).end();
  }

  /** An encoder may draw into a destroyed texture, and finish. So the attachments outlast it. */
  hold(): void {
    this.#holders++;
  }

  release(): void {
    this.#holders--;
    this.#dropAttachments();
  }

  destroy(): void {
    this.isDestroyed = true;
    this.#dropAttachments();
  }

  #dropAttachments(): void {
    if (!this.isDestroyed || this.#holders > 0 || this.isCanvas) return;
    for (const attachment of this.#attachments.values()) attachment.destroy();
    this.#attachments.clear();
  }

  #plane(address: PlaneAddress): TargetPlane {
    const key = `${address.mipLevel} ${address.layer} ${address.aspect}`;
    const plane = this.#planes.get(key) ?? new Plane<TargetTexture>(this, address);
    this.#planes.set(key, plane);
    return plane;
  }
}
