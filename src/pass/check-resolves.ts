import type { ResolveMode } from '../api/render-pass.js';
import { isColorFormat } from '../formats/aspects.js';
import { COLOR_FORMATS, isFourUnormBytes, type ColorFormat } from '../formats/color-formats.js';
import type { DepthStencilFormat } from '../formats/depth-stencil-formats.js';
import type { ResolveModes } from '../kernels/resolve-kernels.js';
import type { TiledAttachment } from '../resources/attachment.js';
import { checkImage, describeSize, isTexture, type Image } from '../resources/image.js';
import type { Owner } from '../resources/owner.js';
import { checkOneOf } from '../validation/checks.js';
import { checkTextureUsage } from '../validation/device-objects.js';
import { fail, refuse } from '../validation/error.js';

const WITHOUT_AVERAGE = ['sample-zero', 'min', 'max'] as const;
const MODES = [...WITHOUT_AVERAGE, 'average'] as const;
const RESOLVE = 'VUID-VkSubpassDescription-pResolveAttachments';

/** A canvas may order its channels either way, and shows sRGB bytes from a plain format. */
function canCopyOut({ layout: source }: TiledAttachment, name: GPUTextureFormat): boolean {
  const target = COLOR_FORMATS[name];
  if (!target || !isColorFormat(source)) return false;
  return isFourUnormBytes(source) && isFourUnormBytes(target) && (source.srgb || !target.srgb);
}

export function checkResolveTarget(
  owner: Owner,
  path: string,
  value: unknown,
  source: TiledAttachment,
): Image {
  const target = checkImage(owner, path, value, `${RESOLVE}-00849`);
  const size = describeSize(source);
  if (describeSize(target) !== size)
    fail(`${path} is ${describeSize(target)}, but must be ${size}`);
  if (
    target.format !== source.format &&
    !(isTexture(target) && canCopyOut(source, target.format))
  ) {
    refuse(`${path}.format`, target.format, `the view's, '${source.format}'`, `${RESOLVE}-00850`);
  }
  if (isTexture(target)) checkTextureUsage(path, target, 'RENDER_ATTACHMENT');
  return target;
}

export function checkColorResolveMode(
  path: string,
  value: unknown,
  format: ColorFormat,
): ResolveModes {
  const isInteger = format.scalar !== 'f32';
  const mode = value ?? (isInteger ? 'sample-zero' : 'average');
  return {
    color: checkOneOf<ResolveMode>(
      `${path}.resolveMode`,
      mode,
      isInteger ? WITHOUT_AVERAGE : MODES,
    ),
  };
}

export const DEPTH_STENCIL_RESOLVE_MEMBERS = [
  'resolveMode',
  'depthResolveMode',
  'stencilResolveMode',
] as const;

export function checkDepthStencilResolveModes(
  given: { readonly [Name in (typeof DEPTH_STENCIL_RESOLVE_MEMBERS)[number]]?: unknown },
  format: DepthStencilFormat,
): ResolveModes {
  const path = 'depthStencilAttachment.';
  const allowed = format.depth ? MODES : WITHOUT_AVERAGE;
  const both = checkOneOf<ResolveMode>(
    `${path}resolveMode`,
    given.resolveMode ?? 'sample-zero',
    allowed,
  );
  const depth = checkOneOf(`${path}depthResolveMode`, given.depthResolveMode ?? both, [
    ...MODES,
    'none',
  ]);
  const stencil = checkOneOf(
    `${path}stencilResolveMode`,
    given.stencilResolveMode ?? (both === 'average' ? 'sample-zero' : both),
    [...WITHOUT_AVERAGE, 'none'],
  );
  return {
    ...(format.depth && depth !== 'none' ? { depth } : {}),
    ...(format.stencil && stencil !== 'none' ? { stencil } : {}),
  };
}
