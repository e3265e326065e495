import type { Attachment, Rasterizer } from '../../index.js';

/** Gives the encoder whose commands run just before the work that needs them. */
export type Converter = () => GPUCommandEncoder;

export interface PlaneAddress {
  readonly mipLevel: number;
  /** An array layer, or a slice of a 3d texture. */
  readonly layer: number;
  /** 'all' stands for colour. */
  readonly aspect: GPUTextureAspect;
}

/** The texture that a plane is part of. */
export interface PlaneOwner {
  readonly raster: Rasterizer;
  /** Holds the texels for everything but render passes. */
  backing(): GPUTexture;
  readonly writtenLevels: Set<number>;
  clear(encoder: GPUCommandEncoder, address: PlaneAddress): void;
  forget(attachment: Attachment): void;
}

/**
 * Knows where one aspect of one layer of one mip level is up to date, as of the work submitted so
 * far. If it is so nowhere, it was discarded, and reads as zeros.
 */
export class Plane {
  #isInTexture = true;
  #wasStored = false;
  /** Each with the layer that holds this plane. */
  readonly #attachments = new Map<Attachment, number>();

  constructor(
    readonly owner: PlaneOwner,
    readonly address: PlaneAddress,
  ) {}

  /** It was never written, or was discarded since. */
  get isBlank(): boolean {
    const isDiscarded = !this.#isInTexture && this.#attachments.size === 0;
    return isDiscarded || !this.owner.writtenLevels.has(this.address.mipLevel);
  }

  bringToTexture(converter: Converter): void {
    if (this.#isInTexture) return;
    const [source] = this.#attachments;
    if (source) this.#copy('copyAttachmentToTexture', converter(), ...source);
    else this.owner.clear(converter(), this.address);
    this.#isInTexture = true;
    // Most smaller mip levels are drawn only once, and should not keep twice their memory for good.
    if (source && this.address.mipLevel > 0 && !this.#wasStored) {
      this.owner.forget(source[0]);
      this.#attachments.clear();
    }
    this.#wasStored = true;
  }

  bringToAttachment(converter: Converter, attachment: Attachment, layer: number): void {
    if (this.#attachments.has(attachment)) return;
    this.bringToTexture(converter);
    this.#copy('copyTextureToAttachment', converter(), attachment, layer);
    this.#attachments.set(attachment, layer);
  }

  keepOnlyTexture(): void {
    this.discard();
    this.#isInTexture = true;
  }

  keepOnlyAttachment(attachment: Attachment, layer: number): void {
    this.discard();
    this.#attachments.set(attachment, layer);
    this.owner.writtenLevels.add(this.address.mipLevel);
  }

  discard(): void {
    this.#isInTexture = false;
    this.#attachments.clear();
  }

  #copy(
    direction: 'copyAttachmentToTexture' | 'copyTextureToAttachment',
    encoder: GPUCommandEncoder,
    attachment: Attachment,
    attachmentLayer: number,
  ): void {
    const { mipLevel, layer: textureLayer, aspect } = this.address;
    const texture = this.owner.backing();
    const copy = { attachment, attachmentLayer, texture, mipLevel, textureLayer, aspect };
    this.owner.raster[direction](encoder, copy);
  }
}
