// Checks the attachments of a pass descriptor, each on its own.
import { colorPatch, isColorFormat, patchOf } from '../formats/aspects.js';
import { encodeDepth } from '../formats/channel-codec.js';
import { COLOR_FORMATS, isFourUnormBytes, type ColorFormat } from '../formats/color-formats.js';
import { TEXTURE_USAGE } from '../gpu/flags.js';
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import { TiledAttachment } from '../resources/attachment.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { checkStencilValue } from '../state/state-values.js';
import { checkBoolean, checkMembers, checkNumber, checkOneOf } from '../validation/checks.js';
import { isDeviceObject } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';
import { checkColor } from '../validation/values.js';
import type { PassAttachment } from './framebuffer.js';

const LOAD_OPS = ['load', 'clear'] as const;
const STORE_OPS = ['store', 'discard'] as const;

export function describeSize(image: TiledAttachment | GPUTexture): string {
  const { width, height, depthOrArrayLayers: layers } = image;
  return [width, height, ...(layers > 1 ? [layers] : [])].join('x');
}

/** A canvas may order its channels either way, and shows sRGB bytes from a plain format. */
function canCopyOut(source: ColorFormat, name: GPUTextureFormat): boolean {
  const target = COLOR_FORMATS[name];
  if (!target || target === source) return target === source;
  return isFourUnormBytes(source) && isFourUnormBytes(target) && (source.srgb || !target.srgb);
}

function checkResolveTarget(
  owner: Owner,
  path: string,
  value: unknown,
  source: TiledAttachment,
): TiledAttachment | GPUTexture {
  const isTexture = isDeviceObject(value, 'GPUTexture');
  if (!isTexture && !(value instanceof TiledAttachment)) {
    refuse(path, value, 'an attachment or a GPUTexture');
  }
  const target = isTexture ? value : checkOwned(path, value, TiledAttachment, owner);
  if (target.sampleCount !== 1) refuse(`${path}.sampleCount`, target.sampleCount, '1');
  const size = describeSize(source);
  if (describeSize(target) !== size)
    fail(`${path} is ${describeSize(target)}, but must be ${size}`);
  const fits = isTexture && canCopyOut(source.layout as ColorFormat, target.format);
  if (!fits && target.format !== source.format) {
    refuse(`${path}.format`, target.format, `the view's, '${source.format}'`);
  }
  if (isTexture) {
    checkOneOf(`${path}.dimension`, value.dimension, ['2d']);
    if (!(value.usage & TEXTURE_USAGE.RENDER_ATTACHMENT)) {
      fail(`${path} must have RENDER_ATTACHMENT usage`);
    }
  }
  return target;
}

export function checkColorAttachment(
  owner: Owner,
  path: string,
  value: unknown,
  slot: number,
): PassAttachment {
  const members = ['view', 'resolveTarget', 'clearValue', 'loadOp', 'storeOp'] as const;
  const given = checkMembers(path, value, members);
  const view = checkOwned(`${path}.view`, given.view, TiledAttachment, owner);
  if (!isColorFormat(view.layout)) refuse(`${path}.view.format`, view.format, 'a colour format');
  const loadOp = checkOneOf(`${path}.loadOp`, given.loadOp, LOAD_OPS);
  checkOneOf(`${path}.storeOp`, given.storeOp, STORE_OPS);
  const color = checkColor(`${path}.clearValue`, given.clearValue ?? [0, 0, 0, 0]);
  return {
    slot,
    view,
    clear: loadOp === 'clear' ? colorPatch(view.layout, color) : null,
    resolveTarget:
      given.resolveTarget == null
        ? null
        : checkResolveTarget(owner, `${path}.resolveTarget`, given.resolveTarget, view),
  };
}

const DEPTH_STENCIL_MEMBERS = (['depth', 'stencil'] as const).flatMap((aspect) =>
  (['ClearValue', 'LoadOp', 'StoreOp', 'ReadOnly'] as const).map((it) => `${aspect}${it}` as const),
);

type DepthStencilMembers = { readonly [Name in (typeof DEPTH_STENCIL_MEMBERS)[number]]?: unknown };

function checkAspect(
  given: DepthStencilMembers,
  aspect: 'depth' | 'stencil',
  exists: boolean,
): { readonly isCleared: boolean; readonly isReadOnly: boolean } {
  const path = `depthStencilAttachment.${aspect}`;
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
  return { isCleared: given[`${aspect}LoadOp`] === 'clear', isReadOnly: exists && isReadOnly };
}

export function checkDepthStencilAttachment(
  owner: Owner,
  value: unknown,
): PassAttachment & { readonly depthReadOnly: boolean; readonly stencilReadOnly: boolean } {
  const path = 'depthStencilAttachment';
  const given = checkMembers(path, value, ['view', ...DEPTH_STENCIL_MEMBERS]);
  const view = checkOwned(`${path}.view`, given.view, TiledAttachment, owner);
  const format = view.layout;
  if (isColorFormat(format))
    refuse(`${path}.view.format`, view.format, 'a depth or stencil format');
  const depth = checkAspect(given, 'depth', format.depth !== null);
  const stencil = checkAspect(given, 'stencil', format.stencil !== null);

  const cleared: Parameters<typeof patchOf>[1][number][] = [];
  if (format.depth && depth.isCleared) {
    const clearValue = checkNumber(`${path}.depthClearValue`, given.depthClearValue, 0, 1);
    cleared.push([format.depth, encodeDepth(format.depth.bits, Math.fround(clearValue))]);
  }
  if (format.stencil && stencil.isCleared) {
    const clearValue = checkStencilValue(`${path}.stencilClearValue`, given.stencilClearValue ?? 0);
    cleared.push([format.stencil, clearValue]);
  }
  return {
    slot: DEPTH_STENCIL_SLOT,
    view,
    clear: cleared.length > 0 ? patchOf(format.sampleWords, cleared) : null,
    resolveTarget: null,
    depthReadOnly: depth.isReadOnly,
    stencilReadOnly: stencil.isReadOnly,
  };
}
