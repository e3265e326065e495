import type { Attachment, Rasterizer } from '../../index.js';
import { Plane, type Converter, type PlaneAddress, type PlaneOwner } from './plane.js';

/** Some of a texture's planes. */
export interface Subresources {
  readonly mipLevel: number;
  readonly mipLevelCount: number;
  readonly layer: number;
  readonly layerCount: number;
  readonly aspect: GPUTextureAspect;
}

/** What a command does with a texture. It takes effect when the command is submitted. */
export interface TextureUse {
  readonly target: TargetTexture;
  apply(converter: Converter): void;
  /**
   * Brings the present contents to where the command will leave its own, in case the device refuses
   * it. `replaced` has the planes that a later command writes, and gains those that this one does.
   */
  safeguard(converter: Converter, replaced: Set<Plane>): void;
}

export type Access = 'read' | 'modify' | 'overwrite';

export interface TargetDescription {
  /** As the program sees it. */
  readonly texture: GPUTexture;
  /** Those of its attachments. A multisampled texture's backing has a layer for each. */
  readonly samples: number;
  readonly backing: () => GPUTexture;
  /** A canvas hands its attachments on from frame to frame. */
  readonly canvasAttachments?: Map<string, Attachment>;
}

export function aspectsOf(format: GPUTextureFormat): GPUTextureAspect[] {
  const aspects = (['depth', 'stencil'] as const).filter((name) => format.includes(name));
  return aspects.length > 0 ? aspects.map((name) => `${name}-only` as const) : ['all'];
}

export function contains(range: Subresources, { mipLevel, layer, aspect }: PlaneAddress): boolean {
  return (
    mipLevel >= range.mipLevel &&
    mipLevel < range.mipLevel + range.mipLevelCount &&
    layer >= range.layer &&
    layer < range.layer + range.layerCount &&
    (range.aspect === 'all' || range.aspect === aspect)
  );
}

/** A texture that passes may draw into, with the attachments that stand for its parts. */
export class TargetTexture implements PlaneOwner {
  readonly texture: GPUTexture;
  readonly samples: number;
  readonly backing: () => GPUTexture;
  readonly isCanvas: boolean;
  isDestroyed = false;
  readonly #attachments: Map<string, Attachment>;
  /** Only those that a pass has named. The others are in the texture. */
  readonly #planes = new Map<string, Plane>();
  /** The other mip levels hold zeros, as a new attachment does. */
  readonly writtenLevels = new Set<number>();

  constructor(
    readonly raster: Rasterizer,
    { texture, samples, backing, canvasAttachments }: TargetDescription,
  ) {
    this.texture = texture;
    this.samples = samples;
    this.backing = backing;
    this.isCanvas = canvasAttachments !== undefined;
    this.#attachments = canvasAttachments ?? new Map<string, Attachment>();
  }

  sizeAt(mipLevel: number): [number, number] {
    const { width, height } = this.texture;
    return [Math.max(width >> mipLevel, 1), Math.max(height >> mipLevel, 1)];
  }

  attachment({ mipLevel, layer, layerCount }: Subresources, format: GPUTextureFormat): Attachment {
    const key = [mipLevel, layer, layerCount, format].join();
    const attachment =
      this.#attachments.get(key) ??
      this.raster.createAttachment({
        label: this.texture.label,
        size: [...this.sizeAt(mipLevel), layerCount],
        format,
        sampleCount: this.samples,
      });
    this.#attachments.set(key, attachment);
    return attachment;
  }

  /** A recorded pass may still draw into it, so it is left to the garbage collector. */
  forget(attachment: Attachment): void {
    for (const [key, known] of this.#attachments) {
      if (known === attachment) this.#attachments.delete(key);
    }
  }

  plane(address: PlaneAddress): Plane {
    const key = [address.mipLevel, address.layer, address.aspect].join();
    const plane = this.#planes.get(key) ?? new Plane(this, address);
    this.#planes.set(key, plane);
    return plane;
  }

  /** For a copy or a binding, which reach the backing. */
  use(range: Subresources, access: Access): TextureUse {
    const planes = (): Plane[] =>
      [...this.#planes.values()].filter(({ address }) => contains(range, address));
    return {
      target: this,
      apply: (converter) => {
        for (const plane of planes()) {
          if (access !== 'overwrite') plane.bringToTexture(converter);
          if (access !== 'read') plane.keepOnlyTexture();
        }
        if (access === 'read') return;
        for (let level = 0; level < this.texture.mipLevelCount; level++) {
          if (contains(range, { ...range, mipLevel: level })) this.writtenLevels.add(level);
        }
      },
      safeguard: (converter, replaced) => {
        for (const plane of planes().filter((it) => !replaced.has(it))) {
          plane.bringToTexture(converter);
          if (access !== 'read') replaced.add(plane);
        }
      },
    };
  }

  bringAllToTexture(converter: Converter): void {
    for (const plane of this.#planes.values()) plane.bringToTexture(converter);
  }

  clear(encoder: GPUCommandEncoder, { mipLevel, layer, aspect }: PlaneAddress): void {
    const backing = this.backing();
    const isVolume = backing.dimension === '3d';
    for (let sample = 0; sample < this.samples; sample++) {
      const view = backing.createView({
        ...(isVolume ? {} : { dimension: '2d', baseArrayLayer: layer + sample }),
        baseMipLevel: mipLevel,
        mipLevelCount: 1,
      });
      const depthSlice = isVolume ? layer : undefined;
      encoder.beginRenderPass(clearPass(view, backing.format, aspect, depthSlice)).end();
    }
  }

  destroy(): void {
    this.isDestroyed = true;
    if (!this.isCanvas) for (const attachment of this.#attachments.values()) attachment.destroy();
    this.#planes.clear();
  }
}

function clearPass(
  view: GPUTextureView,
  format: GPUTextureFormat,
  cleared: GPUTextureAspect,
  depthSlice: number | undefined,
): GPURenderPassDescriptor {
  if (cleared === 'all') {
    return { colorAttachments: [{ view, depthSlice, loadOp: 'clear', storeOp: 'store' }] };
  }
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = { view, depthClearValue: 0 };
  for (const name of (['depth', 'stencil'] as const).filter((it) => format.includes(it))) {
    depthStencilAttachment[`${name}LoadOp`] = cleared === `${name}-only` ? 'clear' : 'load';
    depthStencilAttachment[`${name}StoreOp`] = 'store';
  }
  return { colorAttachments: [], depthStencilAttachment };
}
