import type { Rectangle } from '../api/pipeline-descriptor.js';
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import { MAX_ATTACHMENT_DIMENSION, MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { checkOwned, type Owner } from '../resources/owner.js';
import { OcclusionQuerySet } from '../resources/query-set.js';
import type { Extent } from '../resources/tiled-storage.js';
import {
  checkInteger,
  checkLabel,
  checkLength,
  checkList,
  checkMembers,
  orNull,
} from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import { checkRectangle, checkRectangleWithin } from '../validation/values.js';
import {
  checkColorAttachment,
  checkDepthStencilAttachment,
  describeSize,
} from './check-attachments.js';
import type { Framebuffer, PassAttachment } from './framebuffer.js';

const MEMBERS = [
  'label',
  'colorAttachments',
  'depthStencilAttachment',
  'occlusionQuerySet',
  'maxDrawCount',
  'renderArea',
  'trace',
] as const;

export function attachmentPath({ slot }: Pick<PassAttachment, 'slot'>): string {
  return slot === DEPTH_STENCIL_SLOT ? 'depthStencilAttachment' : `colorAttachments[${slot}]`;
}

function checkSampleCounts(first: PassAttachment, other: PassAttachment): void {
  const path = `${attachmentPath(other)}.view.sampleCount`;
  const [count, colorCount] = [other.view.sampleCount, first.view.sampleCount];
  const color = `${colorCount}, that of ${attachmentPath(first)}`;
  if (other.slot !== DEPTH_STENCIL_SLOT && count !== colorCount) {
    refuse(path, count, color, 'VUID-VkSubpassDescription-pColorAttachments-09430');
  }
  if (count < colorCount) {
    refuse(path, count, `at least ${color}`, 'VUID-VkSubpassDescription-None-09431');
  }
}

function checkTogether([first, ...others]: readonly PassAttachment[]): void {
  if (!first) return;
  const size = describeSize(first.view);
  for (const other of others) {
    if (describeSize(other.view) !== size) {
      const sizes = `${describeSize(other.view)}, but ${attachmentPath(first)}.view is ${size}`;
      fail(`${attachmentPath(other)}.view is ${sizes}`);
    }
    checkSampleCounts(first, other);
  }
  const images = new Set<unknown>();
  for (const attachment of [first, ...others]) {
    for (const image of [attachment.view, attachment.resolveTarget].filter(Boolean)) {
      if (images.has(image))
        fail(`${attachmentPath(attachment)} has an image that the pass uses twice`);
      images.add(image);
    }
  }
}

function extentOf(attachments: readonly PassAttachment[], area: Rectangle | null): Extent {
  if (attachments[0]) return attachments[0].view.storage.extent;
  if (!area) fail('A pass with no attachment must have a renderArea, which gives its size');
  const side = (path: string, length: number): number =>
    checkInteger(`renderArea: ${path}`, length, 1, MAX_ATTACHMENT_DIMENSION);
  const width = side('x + width', area.x + area.width);
  return { width, height: side('y + height', area.y + area.height), layers: 1 };
}

function checkTracedPixel(value: unknown, { width, height }: Extent): Framebuffer['trace'] {
  const { x, y } = checkMembers('trace', value, ['x', 'y']);
  return {
    x: checkInteger('trace.x', x, 0, width - 1),
    y: checkInteger('trace.y', y, 0, height - 1),
  };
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
  const attachments = [...colors, depthStencil].filter((attachment) => attachment !== null);
  checkTogether(attachments);

  const area = given.renderArea == null ? null : checkRectangle('renderArea', given.renderArea);
  const extent = extentOf(attachments, area);
  const whole = { x: 0, y: 0, width: extent.width, height: extent.height };
  return {
    label: checkLabel(given.label),
    extent,
    renderArea: checkRectangleWithin('renderArea', area ?? whole, extent),
    attachments,
    depthReadOnly: depthStencil?.depthReadOnly ?? false,
    stencilReadOnly: depthStencil?.stencilReadOnly ?? false,
    querySet:
      occlusionQuerySet == null
        ? null
        : checkOwned('occlusionQuerySet', occlusionQuerySet, OcclusionQuerySet, owner),
    trace: given.trace == null ? null : checkTracedPixel(given.trace, extent),
  };
}
