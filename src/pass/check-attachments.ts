// Checks the attachments of a pass descriptor, each on its own.
import { colorPatch, isColorFormat, patchOf, type SamplePatch } from '../formats/aspects.js';
import { encodeDepth } from '../formats/channel-codec.js';
import type { DepthStencilFormat } from '../formats/depth-stencil-formats.js';
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import type { ResolveModes } from '../kernels/resolve-kernels.js';
import { TiledAttachment } from '../resources/attachment.js';
import { isTexture } from '../resources/image.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { checkStencilValue } from '../state/state-values.js';
import { checkBoolean, checkMembers, checkNumber, checkOneOf } from '../validation/checks.js';
import { refuse } from '../validation/error.js';
import { checkColor } from '../validation/values.js';
import {
  checkColorResolveMode,
  checkDepthStencilResolveModes,
  checkResolveTarget,
  DEPTH_STENCIL_RESOLVE_MEMBERS,
} from './check-resolves.js';
import type { PassAttachment } from './framebuffer.js';

const LOAD_OPS = ['load', 'clear'] as const;
const STORE_OPS = ['store', 'discard'] as const;

export interface CheckedAttachment extends PassAttachment {
  /** Some aspect keeps what it held. */
  readonly isLoaded: boolean;
  /** The resolve modes of the aspects that are stored. */
  readonly stored: ResolveModes;
}

export function checkColorAttachment(
  owner: Owner,
  path: string,
  value: unknown,
  slot: number,
): CheckedAttachment {
  const members = [
    'view',
    'depthSlice',
    'resolveTarget',
    'resolveMode',
    'clearValue',
    'loadOp',
    'storeOp',
  ] as const;
  const given = checkMembers(path, value, members);
  const view = checkOwned(`${path}.view`, given.view, TiledAttachment, owner);
  if (!isColorFormat(view.layout)) refuse(`${path}.view.format`, view.format, 'a colour format');
  if (given.depthSlice !== undefined) {
    refuse(`${path}.depthSlice`, given.depthSlice, 'absent, as no attachment is 3d');
  }
  const isLoaded = checkOneOf(`${path}.loadOp`, given.loadOp, LOAD_OPS) === 'load';
  const isStored = checkOneOf(`${path}.storeOp`, given.storeOp, STORE_OPS) === 'store';
  const color = checkColor(`${path}.clearValue`, given.clearValue ?? [0, 0, 0, 0]);
  const modes = checkColorResolveMode(path, given.resolveMode, view.layout);
  const { resolveTarget } = given;
  const target =
    resolveTarget == null
      ? null
      : checkResolveTarget(owner, `${path}.resolveTarget`, resolveTarget, view);
  return {
    slot,
    view,
    loadFrom: null,
    clear: isLoaded ? null : colorPatch(view.layout, color),
    resolves: target ? [{ target, modes }] : [],
    discard: isStored ? null : { view, patch: colorPatch(view.layout, [0, 0, 0, 0]) },
    isLoaded,
    stored: isStored ? modes : {},
  };
}

const PATH = 'depthStencilAttachment';
const ASPECT_MEMBERS = (['depth', 'stencil'] as const).flatMap((aspect) =>
  (['ClearValue', 'LoadOp', 'StoreOp', 'ReadOnly'] as const).map((it) => `${aspect}${it}` as const),
);

type AspectMembers = { readonly [Name in (typeof ASPECT_MEMBERS)[number]]?: unknown };

/** Returns whether the aspect is there and read-only. */
function checkAspect(given: AspectMembers, aspect: 'depth' | 'stencil', exists: boolean): boolean {
  const path = `${PATH}.${aspect}`;
  const isReadOnly = checkBoolean(`${path}ReadOnly`, given[`${aspect}ReadOnly`] ?? false);
  for (const [name, allowed] of [
    ['LoadOp', LOAD_OPS],
    ['StoreOp', STORE_OPS],
  ] as const) {
    const operation = given[`${aspect}${name}`];
    if (exists && !isReadOnly) checkOneOf<string>(path + name, operation, allowed);
    else if (operation !== undefined) {
      refuse(
        path + name,
        operation,
        `absent, as the ${aspect} is ${exists ? 'read-only' : 'not in the format'}`,
      );
    }
  }
  return exists && isReadOnly;
}

function checkClear(
  given: AspectMembers,
  { depth, stencil, sampleWords }: DepthStencilFormat,
): SamplePatch | null {
  const cleared: Parameters<typeof patchOf>[1][number][] = [];
  if (depth && given.depthLoadOp === 'clear') {
    const vuid = 'VUID-VkClearDepthStencilValue-depth-00022';
    const value = checkNumber(`${PATH}.depthClearValue`, given.depthClearValue, 0, 1, vuid);
    cleared.push([depth, encodeDepth(depth.bits, Math.fround(value))]);
  }
  if (stencil && given.stencilLoadOp === 'clear') {
    cleared.push([
      stencil,
      checkStencilValue(`${PATH}.stencilClearValue`, given.stencilClearValue ?? 0),
    ]);
  }
  return cleared.length > 0 ? patchOf(sampleWords, cleared) : null;
}

function discardOf(
  given: AspectMembers,
  view: TiledAttachment,
  format: DepthStencilFormat,
): PassAttachment['discard'] {
  const fields = (['depth', 'stencil'] as const).flatMap((aspect) => {
    const field = format[aspect];
    return field && given[`${aspect}StoreOp`] === 'discard' ? [[field, 0] as const] : [];
  });
  return fields.length > 0 ? { view, patch: patchOf(format.sampleWords, fields) } : null;
}

export function checkDepthStencilAttachment(
  owner: Owner,
  value: unknown,
): CheckedAttachment & { readonly depthReadOnly: boolean; readonly stencilReadOnly: boolean } {
  const given = checkMembers(PATH, value, [
    'view',
    'resolveTarget',
    ...ASPECT_MEMBERS,
    ...DEPTH_STENCIL_RESOLVE_MEMBERS,
  ]);
  const view = checkOwned(`${PATH}.view`, given.view, TiledAttachment, owner);
  const format = view.layout;
  if (isColorFormat(format))
    refuse(`${PATH}.view.format`, view.format, 'a depth or stencil format');
  const depthReadOnly = checkAspect(given, 'depth', format.depth !== null);
  const stencilReadOnly = checkAspect(given, 'stencil', format.stencil !== null);
  const { depth, stencil } = checkDepthStencilResolveModes(given, format);

  const { resolveTarget } = given;
  const target =
    resolveTarget == null
      ? null
      : checkResolveTarget(owner, `${PATH}.resolveTarget`, resolveTarget, view);
  if (target && isTexture(target) && stencil && (!format.depth || given.stencilResolveMode)) {
    refuse(`${PATH}.stencilResolveMode`, stencil, "'none', as only depth can resolve to a texture");
  }
  const modes = target && isTexture(target) ? { depth } : { depth, stencil };
  return {
    slot: DEPTH_STENCIL_SLOT,
    view,
    loadFrom: null,
    clear: checkClear(given, format),
    discard: discardOf(given, view, format),
    resolves: target && (modes.depth ?? modes.stencil) ? [{ target, modes }] : [],
    isLoaded:
      depthReadOnly || stencilReadOnly || [given.depthLoadOp, given.stencilLoadOp].includes('load'),
    stored: {
      depth: given.depthStoreOp === 'store' ? depth : undefined,
      stencil: given.stencilStoreOp === 'store' ? stencil : undefined,
    },
    depthReadOnly,
    stencilReadOnly,
  };
}
