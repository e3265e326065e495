import type { Rectangle } from '../api/pipeline-descriptor.js';
import { MAX_ATTACHMENT_DIMENSION, MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { OcclusionQuerySet } from '../resources/query-set.js';
import type { Extent } from '../resources/tiled-storage.js';
import {
  checkInteger,
  checkKey,
  checkLabel,
  checkLength,
  checkList,
  checkMembers,
  orNull,
} from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { checkRectangle, checkRectangleWithin } from '../validation/values.js';
import { checkAttachmentSet, checkIsNotWritten } from './check-attachment-set.js';
import { checkColorAttachment, checkDepthStencilAttachment } from './check-attachments.js';
import {
  toStored,
  type Framebuffer,
  type Orientation,
  type PassAttachment,
  type Size,
  type TracedPixel,
} from './framebuffer.js';
import { checkDensityMap, checkRateAttachment } from './rate-source.js';

const MEMBERS = [
  'label',
  'colorAttachments',
  'depthStencilAttachment',
  'occlusionQuerySet',
  'maxDrawCount',
  'renderArea',
  'layerCount',
  'viewMask',
  'transform',
  'renderToSingleSampled',
  'fragmentShadingRateAttachment',
  'fragmentDensityMap',
  'trace',
] as const;

type Given = { readonly [Name in (typeof MEMBERS)[number]]?: unknown };
type Geometry = Pick<Framebuffer, 'extent' | 'orientation' | 'renderArea' | 'viewMask'>;

const QUARTER_TURNS = { identity: 0, 'rotate-90': 1, 'rotate-180': 2, 'rotate-270': 3 };
const BEGIN = 'VUID-VkRenderPassBeginInfo-pNext';

function turned({ width, height }: Size, quarterTurns: number): Size {
  return quarterTurns % 2 ? { width: height, height: width } : { width, height };
}

function checkRenderArea(path: string, value: unknown): Rectangle {
  return checkRectangle(path, value, [
    [`${BEGIN}-02850`, `${BEGIN}-02851`],
    `${BEGIN}-02852`,
    `${BEGIN}-02853`,
  ]);
}

function sizeOfArea(area: Rectangle | null): Size {
  if (!area) fail('A pass with no attachment must have a renderArea, which gives its size');
  const side = (path: string, length: number): number =>
    checkInteger(`renderArea: ${path}`, length, 1, MAX_ATTACHMENT_DIMENSION);
  return {
    width: side('x + width', area.x + area.width),
    height: side('y + height', area.y + area.height),
  };
}

function checkGeometry({ limits }: Owner, given: Given, stored: Extent | undefined): Geometry {
  const quarterTurns = checkKey('transform', given.transform ?? 'identity', QUARTER_TURNS);
  const area = orNull(checkRenderArea)('renderArea', given.renderArea);
  const size = stored ? turned(stored, quarterTurns) : sizeOfArea(area);
  const orientation = { size, quarterTurns };
  const whole = { x: 0, y: 0, ...size };
  const inside = checkRectangleWithin('renderArea', area ?? whole, size, [
    `${BEGIN}-02852`,
    `${BEGIN}-02853`,
  ]);

  const viewMask = checkInteger('viewMask', given.viewMask ?? 0);
  const viewLayers = 32 - Math.clz32(viewMask);
  const [least, most] = stored ? [stored.layers, stored.layers] : [1, limits.maxAttachmentLayers];
  const layers = checkInteger(
    'layerCount',
    given.layerCount ?? stored?.layers ?? Math.max(viewLayers, 1),
    least,
    most,
  );
  if (viewLayers > layers)
    refuse('viewMask', viewMask, `below ${2 ** layers}, as the pass has ${layers} layers`);
  const extent = { ...turned(size, quarterTurns), layers };
  return { extent, orientation, renderArea: toStored(orientation, inside), viewMask };
}

function checkTracedPixel(
  value: unknown,
  orientation: Orientation,
  { layers }: Extent,
): TracedPixel {
  const given = checkMembers('trace', value, ['x', 'y', 'layer']);
  const { x, y } = toStored(orientation, {
    x: checkInteger('trace.x', given.x, 0, orientation.size.width - 1),
    y: checkInteger('trace.y', given.y, 0, orientation.size.height - 1),
    width: 1,
    height: 1,
  });
  return { x, y, layer: checkInteger('trace.layer', given.layer ?? 0, 0, layers - 1) };
}

function checkRateSources(
  owner: Owner,
  { fragmentShadingRateAttachment: rates, fragmentDensityMap: densities }: Given,
  extent: Extent,
  attachments: readonly PassAttachment[],
): Pick<Framebuffer, 'rateAttachment' | 'densityMap'> {
  if (rates != null && densities != null) {
    fail(
      'A pass cannot have both fragmentDensityMap and fragmentShadingRateAttachment',
      'VUID-VkDeviceCreateInfo-fragmentDensityMap-04483',
    );
  }
  const rateAttachment = rates == null ? null : checkRateAttachment(owner, rates, extent);
  const densityMap = densities == null ? null : checkDensityMap(owner, densities, extent);
  checkIsNotWritten('fragmentShadingRateAttachment.view', rateAttachment?.image, attachments);
  checkIsNotWritten('fragmentDensityMap', densityMap?.image, attachments);
  return { rateAttachment, densityMap };
}

export function checkPassDescriptor(owner: Owner, descriptor: unknown): Framebuffer {
  const given = checkMembers('The pass descriptor', descriptor, MEMBERS);
  const checkColor = orNull((path, value, slot) => checkColorAttachment(owner, path, value, slot));
  const colors = checkList('colorAttachments', given.colorAttachments, checkColor);
  checkLength('colorAttachments', colors, 0, MAX_COLOR_ATTACHMENTS);
  const { depthStencilAttachment, occlusionQuerySet } = given;
  const depthStencil =
    depthStencilAttachment == null
      ? null
      : checkDepthStencilAttachment(owner, depthStencilAttachment);
  const present = [...colors, depthStencil].filter((attachment) => attachment !== null);
  const geometry = checkGeometry(owner, given, present[0]?.view.storage.extent);
  const attachments = checkAttachmentSet(present, given.renderToSingleSampled);
  return {
    label: checkLabel(given.label),
    ...geometry,
    attachments,
    depthReadOnly: depthStencil?.depthReadOnly ?? false,
    stencilReadOnly: depthStencil?.stencilReadOnly ?? false,
    querySet:
      occlusionQuerySet == null
        ? null
        : checkOwned('occlusionQuerySet', occlusionQuerySet, OcclusionQuerySet, owner),
    ...checkRateSources(owner, given, geometry.extent, attachments),
    trace:
      given.trace == null
        ? null
        : checkTracedPixel(given.trace, geometry.orientation, geometry.extent),
  };
}
