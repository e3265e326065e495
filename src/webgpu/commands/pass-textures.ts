import type { Attachment } from '../../index.js';
import { fail } from '../errors.js';
import { nativeOf } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { BoundView } from '../resources/bind-groups.js';
import type { Converter, Plane } from '../resources/plane.js';
import { aspectsOf, contains } from '../resources/target-texture.js';
import type { TargetTexture, TextureUse } from '../resources/target-texture.js';
import { viewRecord, type View, type ViewRecord } from '../resources/texture-views.js';

/** What a pass does with one aspect of an attachment. */
export interface AspectOperations {
  readonly loadOp?: GPULoadOp;
  readonly storeOp?: GPUStoreOp;
  readonly isReadOnly?: boolean;
}

export interface TargetView extends ViewRecord {
  readonly target: TargetTexture;
}

/** The textures of one render pass: what stands for each, and what the pass does with it. */
export class PassTextures {
  readonly uses = new Set<TextureUse>();
  readonly #written: Plane[] = [];

  constructor(
    /** Views may have several layers, which WebGPU alone does not allow. */
    readonly isLayered: boolean,
    /** The pass may leave some pixels or layers as they are, even where it clears. */
    readonly isPartial: boolean,
  ) {}

  targetView(path: string, given: View, depthSlice?: number): TargetView {
    const view = viewRecord(given) ?? fail(`${path} was not made by the wrapped device or context`);
    const { target, texture, mipLevel } = view;
    if (!target || !(view.usage & TEXTURE_USAGE.RENDER_ATTACHMENT)) {
      fail(`${path} must be valid, and have RENDER_ATTACHMENT usage`);
    }
    if (target.isDestroyed) fail(`${path} ('${texture.label}') has been destroyed`);
    if (view.mipLevelCount !== 1) fail(`${path} must have one mip level`);
    if (view.aspect !== 'all' && aspectsOf(texture.format).length > 1) {
      fail(`${path} must have all the aspects of its texture`);
    }
    if (texture.dimension === '3d') {
      const slices = Math.max(texture.depthOrArrayLayers >> mipLevel, 1);
      if (depthSlice === undefined || depthSlice < 0 || depthSlice >= slices) {
        fail(`${path} is 3d, so depthSlice must be from 0 to ${slices - 1}`);
      }
      return { ...view, target, layer: depthSlice, layerCount: 1 };
    }
    if (depthSlice !== undefined) fail(`${path} is not 3d, so it takes no depthSlice`);
    if (view.layerCount !== 1 && !this.isLayered) {
      fail(`${path} must have one layer, unless the pass has a viewMask or a layerCount`);
    }
    return { ...view, target };
  }

  attach(
    view: TargetView,
    operationsOf: (aspect: GPUTextureAspect) => AspectOperations,
  ): Attachment {
    const { target, mipLevel } = view;
    const attachment = target.attachment(view, view.format);
    for (const aspect of aspectsOf(view.format)) {
      const { loadOp, storeOp, isReadOnly } = operationsOf(aspect);
      const isDiscarded = storeOp === 'discard' && !this.isPartial;
      for (let layer = 0; layer < view.layerCount; layer++) {
        const plane = target.plane({ mipLevel, layer: view.layer + layer, aspect });
        const apply = (converter: Converter): void => {
          if (loadOp !== 'clear' || this.isPartial) {
            plane.bringToAttachment(converter, attachment, layer);
          }
          if (isDiscarded) plane.discard();
          else if (!isReadOnly) plane.keepOnlyAttachment(attachment, layer);
        };
        const safeguard = (converter: Converter, replaced: Set<Plane>): void => {
          if (!replaced.has(plane) && !isDiscarded && !plane.isBlank) {
            plane.bringToAttachment(converter, attachment, layer);
          }
          if (!isReadOnly) replaced.add(plane);
        };
        this.uses.add({ target, apply, safeguard });
        if (!isReadOnly) this.#markWritten(plane);
      }
    }
    return attachment;
  }

  /** The texture itself where the rasterizer can resolve into it, which saves a copy. */
  resolveColorInto(view: TargetView): Attachment | GPUTexture {
    const { texture, target } = view;
    const isWhole = view.mipLevel === 0 && texture.depthOrArrayLayers === 1;
    if (!isWhole || view.format !== texture.format) {
      return this.attach(view, () => ({ loadOp: 'clear' }));
    }
    this.#markWritten(target.plane({ mipLevel: 0, layer: 0, aspect: 'all' }));
    this.uses.add(target.use(view, this.isPartial ? 'modify' : 'overwrite'));
    return target.backing();
  }

  bind({ view, use }: BoundView): void {
    if (this.uses.has(use)) return;
    if (this.#written.some((it) => it.owner === view.target && contains(view, it.address))) {
      fail(`The texture '${view.texture.label}' is bound in a pass that also draws into it`);
    }
    this.uses.add(use);
  }

  rateImage(path: string, given: View): GPUTexture {
    const view = viewRecord(given) ?? fail(`${path} was not made by the wrapped device`);
    const { texture, target } = view;
    if (view.mipLevel > 0 || view.layerCount !== texture.depthOrArrayLayers) {
      fail(`${path} must have the first mip level and every layer of its texture`);
    }
    if (texture.sampleCount > 1) fail(`${path} must not be multisampled`);
    if (target) this.bind({ view, use: target.use(view, 'read') });
    return nativeOf(texture);
  }

  #markWritten(plane: Plane): void {
    if (this.#written.includes(plane)) fail('The pass draws into one part of a texture twice');
    this.#written.push(plane);
  }
}
