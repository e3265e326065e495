import type { WrappedDepthStencilAttachment } from '../api.js';
import { fail } from '../errors.js';
import { nativeOf } from '../facade.js';
import type { BoundRegion } from '../resources/bind-groups.js';
import type { Place } from '../resources/plane.js';
import type { TargetPlane, TargetTexture } from '../resources/target-texture.js';
import { viewRecord, type View } from '../resources/texture-views.js';
import type { ContentLog } from './content-log.js';
import type { TargetView } from './pass-descriptor.js';

/** What a pass does with one aspect of an attachment. */
export interface AspectOperations {
  readonly loadOp?: GPULoadOp;
  readonly storeOp?: GPUStoreOp;
  readonly isReadOnly?: boolean;
}

export type OperationsOf = (aspect: GPUTextureAspect) => AspectOperations;

export function aspectName(aspect: GPUTextureAspect): 'depth' | 'stencil' {
  return aspect === 'depth-only' ? 'depth' : 'stencil';
}

export function depthOperations(given: WrappedDepthStencilAttachment): OperationsOf {
  return (aspect) => ({
    loadOp: given[`${aspectName(aspect)}LoadOp`],
    storeOp: given[`${aspectName(aspect)}StoreOp`],
    isReadOnly: given[`${aspectName(aspect)}ReadOnly`],
  });
}

/** Tells the log what one render pass does with its textures, before its commands are encoded. */
export class PassTextures {
  readonly #log: ContentLog;
  readonly #drawn: TargetPlane[] = [];
  readonly #drawnTargets: TargetTexture[] = [];
  readonly #loadedDepths: [TargetPlane, Place][] = [];

  constructor(
    log: ContentLog,
    /** The pass may leave some pixels or layers as they are, even where it clears. */
    readonly isPartial = false,
  ) {
    this.#log = log;
  }

  /** The pass draws into `place`. A discard leaves zeros in `zeroed`, if there is such a place. */
  attach(view: TargetView, place: Place, operationsOf: OperationsOf, zeroed?: Place): void {
    for (const plane of view.region.planes()) {
      const { loadOp, storeOp, isReadOnly } = operationsOf(plane.address.aspect);
      if (loadOp !== 'clear' || this.isPartial) this.#log.need(plane, place);
      if (isReadOnly) continue;
      this.#drawn.push(plane);
      const keepsDepth =
        plane.address.aspect === 'depth-only' && loadOp === 'load' && storeOp === 'store';
      if (keepsDepth) this.#loadedDepths.push([plane, place]);
      else this.#log.write(plane, storeOp === 'discard' && !this.isPartial ? zeroed : place);
    }
    this.#drawnTargets.push(view.target);
  }

  /**
   * Depth that no pipeline wrote stays good wherever else it is. That matters, because a device may
   * keep more bits of `depth24plus` than an attachment does.
   */
  end(writesDepth: boolean): void {
    if (writesDepth) for (const [plane, place] of this.#loadedDepths) this.#log.write(plane, place);
  }

  bind(regions: readonly BoundRegion[]): void {
    for (const { region, access } of regions) {
      const { target, planes } = region;
      if (this.#drawnTargets.includes(target) && planes().some((it) => this.#drawn.includes(it))) {
        fail(`The texture '${target.texture.label}' is bound in a pass that also draws into it`);
      }
      this.#log.use(region, access);
    }
  }

  rateImage(path: string, given: View): GPUTexture {
    const view = viewRecord(given) ?? fail(`${path} was not made by the wrapped device`);
    const { texture, region } = view;
    if (view.mipLevel > 0 || view.layerCount !== texture.depthOrArrayLayers) {
      fail(`${path} must have the first mip level and every layer of its texture`);
    }
    if (texture.sampleCount > 1) fail(`${path} must not be multisampled`);
    if (region) this.bind([{ region, access: 'read' }]);
    return region?.target.backing() ?? nativeOf(texture);
  }
}
