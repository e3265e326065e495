import type { Attachment } from '../../index.js';

/** Gives the encoder whose commands run just before the work that needs them. */
export type Converter = () => GPUCommandEncoder;

/**
 * Where contents can be. Copies and bindings reach the `'texture'`, and the kernels an attachment.
 * Native passes reach the texture too, unless it is multisampled: then they have a `'twin'`.
 */
export type Place = 'texture' | 'twin' | Attachment;

export interface PlaneAddress {
  readonly mipLevel: number;
  /** An array layer, or a slice of a 3d texture. */
  readonly layer: number;
  /** 'all' stands for colour. */
  readonly aspect: GPUTextureAspect;
}

/** The texture that a plane is part of. */
export interface PlaneOwner {
  readonly isCanvas: boolean;
  readonly isDestroyed: boolean;
  /** Those whose newest contents are not in the texture. */
  readonly stalePlanes: Set<Plane>;
  /** One of the two places is the texture. */
  copy(encoder: GPUCommandEncoder, address: PlaneAddress, from: Place, to: Place): void;
  /** Zeroes the texture, or else a colour attachment of one layer. */
  clear(encoder: GPUCommandEncoder, address: PlaneAddress, attachment?: Attachment): void;
  forget(attachment: Attachment): void;
}

/** One aspect of one layer of one mip level. */
export class Plane<Owner extends PlaneOwner = PlaneOwner> {
  /** Where it is up to date, as of the work submitted so far. If nowhere, it reads as zeros. */
  #places = new Set<Place>(['texture']);
  /** It was never written, so each place that was made for it holds its zeros. */
  #isFresh = true;
  #wasTrimmed = false;

  constructor(
    readonly owner: Owner,
    readonly address: PlaneAddress,
  ) {}

  get isDiscarded(): boolean {
    return this.#places.size === 0;
  }

  /** Brings the contents from one of `places` to another, which joins them. */
  convert(converter: Converter, places: Set<Place>, to: Place): void {
    const { owner, address } = this;
    if (places.has(to) || owner.isDestroyed) return;
    if (to !== 'texture') this.convert(converter, places, 'texture');
    const [from] = to === 'texture' ? places : (['texture'] as const);
    if (from) owner.copy(converter(), address, from, to);
    else owner.clear(converter(), address);
    places.add(to);
  }

  /** For commands that are submitted now. */
  bring(converter: Converter, to: Place): void {
    const { owner, address } = this;
    if (this.#isFresh && !this.#places.has(to)) {
      // A canvas's attachment still holds the last frame, and a clear costs less than a load.
      if (owner.isCanvas && typeof to !== 'string') owner.clear(converter(), address, to);
      this.#places.add(to);
    }
    this.convert(converter, this.#places, to);
    if (this.#places.has('texture')) this.owner.stalePlanes.delete(this);
  }

  /** Commands that are submitted now leave new contents in these places. */
  replace(places: Iterable<Place>): void {
    this.#places = new Set(places);
    this.#isFresh = false;
    if (this.#places.has('texture')) this.owner.stalePlanes.delete(this);
    else this.owner.stalePlanes.add(this);
  }

  /** Most smaller mip levels are drawn only once, and should not keep twice their memory for good. */
  trim(): void {
    if (this.address.mipLevel === 0 || this.#wasTrimmed || !this.#places.has('texture')) return;
    for (const place of this.#places) {
      if (typeof place === 'string') continue;
      this.owner.forget(place);
      this.#places.delete(place);
      this.#wasTrimmed = true;
    }
  }
}
