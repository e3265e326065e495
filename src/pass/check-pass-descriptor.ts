import type { Rectangle } from '../api/pipeline-descriptor.js';
import type { RasterizerLimits } from '../api/rasterizer.js';
import { lowBits } from '../math.js';
import { checkImageBytes } from '../resources/attachment-descriptor.js';
import type { Owner } from '../resources/owner.js';
import { checkQuerySet } from '../resources/query-set.js';
import type { Extent } from '../resources/tiled-storage.js';
import {
  checkInteger,
  checkKey,
  checkLabel,
  checkMembers,
  isIntegerIn,
  orNull,
} from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { checkLimitedList, checkUpToLimit, describeLimit } from '../validation/limits.js';
import { checkRectangle, checkRectangleWithin } from '../validation/values.js';
import {
  checkAttachmentSet,
  checkIsNotWritten,
  withHiddenSamples,
} from './check-attachment-set.js';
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
import { checkTimestampWrites } from './timestamps.js';

const MEMBERS = [
  'label',
  'colorAttachments',
  'depthStencilAttachment',
  'occlusionQuerySet',
  'timestampWrites',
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
const DEFAULT_MAX_DRAW_COUNT = 50_000_000;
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

function sizeOfArea(limits: RasterizerLimits, area: Rectangle | null): Size {
  if (!area) fail('A pass with no attachment must have a renderArea, which gives its size');
  const side = (path: string, length: number): number =>
    checkUpToLimit(`renderArea: ${path}`, length, 1, limits, 'maxAttachmentDimension');
  return {
    width: side('x + width', area.x + area.width),
    height: side('y + height', area.y + area.height),
  };
}

function checkViewMask(limits: RasterizerLimits, value: unknown): number {
  const most = lowBits(limits.maxMultiviewViewCount);
  if (isIntegerIn(value, 0, most)) return value;
  const limit = describeLimit(limits, 'maxMultiviewViewCount');
  return refuse('viewMask', value, `an integer from 0 to ${most}, as ${limit}`);
}

function checkGeometry({ limits }: Owner, given: Given, stored: Extent | undefined): Geometry {
  const quarterTurns = checkKey('transform', given.transform ?? 'identity', QUARTER_TURNS);
  const area = orNull(checkRenderArea)('renderArea', given.renderArea);
  const size = stored ? turned(stored, quarterTurns) : sizeOfArea(limits, area);
  const orientation = { size, quarterTurns };
  const whole = { x: 0, y: 0, ...size };
  const inside = checkRectangleWithin('renderArea', area ?? whole, size, [
    `${BEGIN}-02852`,
    `${BEGIN}-02853`,
  ]);

  const viewMask = checkViewMask(limits, given.viewMask ?? 0);
  const viewLayers = 32 - Math.clz32(viewMask);
  const layerCount = given.layerCount ?? stored?.layers ?? Math.max(viewLayers, 1);
  const layers = stored
    ? checkInteger('layerCount', layerCount, stored.layers, stored.layers)
    : checkUpToLimit('layerCount', layerCount, 1, limits, 'maxAttachmentLayers');
  if (viewLayers > layers)
    refuse('viewMask', viewMask, `below ${2 ** layers}, as the pass has ${layers} layers`);
  const extent = { ...turned(size, quarterTurns), layers };
  if (!stored)
    checkImageBytes(limits, 'An attachment of the size of renderArea and layerCount', extent, 1);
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
  const colors = checkLimitedList(
    'colorAttachments',
    given.colorAttachments,
    checkColor,
    owner.limits,
    'maxColorAttachments',
  );
  const { depthStencilAttachment, occlusionQuerySet } = given;
  const depthStencil =
    depthStencilAttachment == null
      ? null
      : checkDepthStencilAttachment(owner, depthStencilAttachment);
  const present = [...colors, depthStencil].filter((attachment) => attachment !== null);
  const geometry = checkGeometry(owner, given, present[0]?.view.storage.extent);
  const hiddenSamples = checkAttachmentSet(owner, present, given.renderToSingleSampled);
  return {
    label: checkLabel(given.label),
    ...geometry,
    timestampWrites:
      given.timestampWrites == null ? null : checkTimestampWrites(given.timestampWrites),
    maxDrawCount: checkInteger(
      'maxDrawCount',
      given.maxDrawCount ?? DEFAULT_MAX_DRAW_COUNT,
      0,
      Number.MAX_SAFE_INTEGER,
    ),
    depthReadOnly: depthStencil?.depthReadOnly ?? false,
    stencilReadOnly: depthStencil?.stencilReadOnly ?? false,
    querySet:
      occlusionQuerySet == null
        ? null
        : checkQuerySet('occlusionQuerySet', occlusionQuerySet, 'occlusion', owner),
    ...checkRateSources(owner, given, geometry.extent, present),
    trace:
      given.trace == null
        ? null
        : checkTracedPixel(given.trace, geometry.orientation, geometry.extent),
    // Last, as it allocates.
    attachments: present.map((attachment) => withHiddenSamples(attachment, hiddenSamples)),
  };
}
