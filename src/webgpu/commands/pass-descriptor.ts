// Copies a program's pass descriptor, and finds the render targets behind its views.
import type {
  WrappedColorAttachment,
  WrappedDepthStencilAttachment,
  WrappedPassDescriptor,
} from '../api.js';
import { dictionary, nullable, sequence, toColor, toEnum, toFloat } from '../dictionary.js';
import { toInterface, toLabel, toU32, toU64 } from '../dictionary.js';
import { fail } from '../errors.js';
import { TEXTURE_USAGE } from '../flags.js';
import type { Host } from '../host.js';
import { occlusionRecord, type OcclusionRecord } from '../resources/query-sets.js';
import { aspectsOf, type TargetTexture } from '../resources/target-texture.js';
import {
  regionOf,
  viewRecord,
  type Region,
  type View,
  type ViewRecord,
} from '../resources/texture-views.js';

export interface PassDescriptor extends WrappedPassDescriptor {
  colorAttachments: (WrappedColorAttachment | null)[];
}

export interface TargetView extends ViewRecord {
  readonly target: TargetTexture;
  readonly region: Region;
}

export interface PassAttachment<Given> {
  readonly given: Given;
  readonly view: TargetView;
  readonly resolved: TargetView | undefined;
}

export interface PassViews {
  readonly given: PassDescriptor;
  readonly colors: readonly (PassAttachment<WrappedColorAttachment> | null)[];
  readonly depth: PassAttachment<WrappedDepthStencilAttachment> | undefined;
  readonly querySet: OcclusionRecord | undefined;
  /** The path of a view or query set that has no record. The members above leave such ones out. */
  readonly plainObject: string | undefined;
}

/** The members that are the core's, and not WebGPU's. */
export const OUR_MEMBERS = {
  pass: [
    ...['renderArea', 'trace', 'layerCount', 'viewMask', 'transform', 'renderToSingleSampled'],
    ...['fragmentDensityMap', 'fragmentShadingRateAttachment'],
  ],
  color: ['resolveMode'],
  depth: ['resolveTarget', 'resolveMode', 'depthResolveMode', 'stencilResolveMode'],
};

const toView = (view: View): View =>
  viewRecord(view) ? view : toInterface(view, 'GPUTextureView', 'GPUTexture');
const toQuerySet = (set: GPUQuerySet): GPUQuerySet => toInterface(set, 'GPUQuerySet');
const [loadOp, storeOp] = [toEnum('load', 'clear'), toEnum('store', 'discard')];

export const toTimestampWrites = dictionary<GPURenderPassTimestampWrites>(
  {
    querySet: (set: GPUQuerySet) => occlusionRecord(set)?.twin ?? set,
    beginningOfPassWriteIndex: toU32,
    endOfPassWriteIndex: toU32,
  },
  [],
  ['querySet'],
);

function descriptorCopier(ours: Partial<typeof OUR_MEMBERS>): (given: object) => PassDescriptor {
  const color = dictionary(
    {
      view: toView,
      depthSlice: toU32,
      // Unless it is strict, a wrapped device takes null for none.
      resolveTarget: ours.color ? (view: View | null) => view ?? undefined : toView,
      clearValue: toColor,
      loadOp,
      storeOp,
    },
    ours.color,
    ['view', 'loadOp', 'storeOp'],
  );
  const depth = dictionary(
    {
      view: toView,
      depthClearValue: toFloat,
      depthLoadOp: loadOp,
      depthStoreOp: storeOp,
      depthReadOnly: Boolean,
      stencilClearValue: toU32,
      stencilLoadOp: loadOp,
      stencilStoreOp: storeOp,
      stencilReadOnly: Boolean,
    },
    ours.depth,
    ['view'],
  );
  return dictionary<PassDescriptor>(
    {
      label: toLabel,
      colorAttachments: sequence(nullable(color)),
      depthStencilAttachment: depth,
      occlusionQuerySet: toQuerySet,
      timestampWrites: toTimestampWrites,
      maxDrawCount: toU64,
    },
    ours.pass,
    ['colorAttachments'],
  );
}

const [copyPlain, copyExtended] = [descriptorCopier({}), descriptorCopier(OUR_MEMBERS)];

export function copyPassDescriptor(
  { isStrict }: Host,
  given: WrappedPassDescriptor,
): PassDescriptor {
  return (isStrict ? copyPlain : copyExtended)(given);
}

/** `isLayered` lets it have several layers, which WebGPU alone does not allow. */
function targetView(
  path: string,
  view: ViewRecord,
  isLayered: boolean,
  depthSlice?: number,
): TargetView {
  const { region, texture, mipLevel } = view;
  if (!region || !(view.usage & TEXTURE_USAGE.RENDER_ATTACHMENT)) {
    fail(`${path} must be valid, and have RENDER_ATTACHMENT usage`);
  }
  const { target } = region;
  if (view.mipLevelCount !== 1) fail(`${path} must have one mip level`);
  if (view.aspect !== 'all' && aspectsOf(texture.format).length > 1) {
    fail(`${path} must have all the aspects of its texture`);
  }
  if (texture.dimension === '3d') {
    const slices = target.layersAt(mipLevel);
    if (depthSlice === undefined || depthSlice >= slices) {
      fail(`${path} is 3d, so depthSlice must be from 0 to ${slices - 1}`);
    }
    const slice = { ...view, layer: depthSlice, layerCount: 1 };
    return { ...slice, target, region: regionOf(target, slice) };
  }
  if (depthSlice !== undefined) fail(`${path} is not 3d, so it takes no depthSlice`);
  if (view.layerCount !== 1 && !isLayered) {
    fail(`${path} must have one layer, unless the pass has a viewMask or a layerCount`);
  }
  return { ...view, target, region };
}

type GivenAttachment = { view: View; resolveTarget?: View; depthSlice?: number };

export function passViews(given: PassDescriptor): PassViews {
  const { colorAttachments, depthStencilAttachment, occlusionQuerySet: queries } = given;
  const isLayered = !!(given.viewMask || given.layerCount);
  let plainObject: string | undefined;
  const find = (path: string, view: View, depthSlice?: number): TargetView | undefined => {
    const record = viewRecord(toView(view));
    if (!record) plainObject ??= path;
    return record && targetView(path, record, isLayered, depthSlice);
  };
  const attachment = <Given extends GivenAttachment>(
    path: string,
    given: Given,
  ): PassAttachment<Given> | undefined => {
    const view = find(`${path}.view`, given.view, given.depthSlice);
    const resolved = given.resolveTarget
      ? find(`${path}.resolveTarget`, given.resolveTarget)
      : undefined;
    if (!view) {
      // To a render target of ours, a resolve from a plain texture is a clear.
      const cleared = { ...given, loadOp: 'clear', storeOp: 'store' };
      return resolved && { given: cleared, view: resolved, resolved: undefined };
    }
    if (resolved && (view.sampleCount === 1 || resolved.sampleCount !== 1)) {
      fail(`${path} must resolve a multisampled view into a single-sampled one`);
    }
    return { given, view, resolved };
  };
  const colors = colorAttachments.map(
    (it, slot) => (it && attachment(`colorAttachments[${slot}]`, it)) ?? null,
  );
  const depth =
    depthStencilAttachment && attachment('depthStencilAttachment', depthStencilAttachment);
  const querySet = queries && occlusionRecord(queries);
  if (queries && !querySet) plainObject ??= 'occlusionQuerySet';
  return { given, colors, depth, querySet, plainObject };
}
