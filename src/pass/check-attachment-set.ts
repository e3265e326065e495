// Checks the attachments of a pass against each other.
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import { SAMPLE_COUNTS } from '../limits.js';
import { checkImageBytes } from '../resources/attachment-descriptor.js';
import { describeSize } from '../resources/image.js';
import type { Owner } from '../resources/owner.js';
import { checkMembers, checkOneOf } from '../validation/checks.js';
import { fail, refuse } from '../validation/error.js';
import type { CheckedAttachment } from './check-attachments.js';
import { imagesOf, type PassAttachment } from './framebuffer.js';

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
  if (count < colorCount)
    refuse(path, count, `at least ${color}`, 'VUID-VkSubpassDescription-None-09431');
}

function checkSizesAndUses([first, ...others]: readonly PassAttachment[]): void {
  if (!first) return;
  const size = describeSize(first.view);
  for (const other of others.filter(({ view }) => describeSize(view) !== size)) {
    fail(
      `${attachmentPath(other)}.view is ${describeSize(other.view)}, but ${attachmentPath(first)}.view is ${size}`,
    );
  }
  const images = new Set<unknown>();
  for (const attachment of [first, ...others]) {
    for (const image of [attachment.view, ...attachment.resolves.map(({ target }) => target)]) {
      if (images.has(image))
        fail(`${attachmentPath(attachment)} has an image that the pass uses twice`);
      images.add(image);
    }
  }
}

function checkHiddenSamples({ limits }: Owner, attachment: PassAttachment, count: number): void {
  const { sampleCount, storage } = attachment.view;
  if (sampleCount === count) return;
  const path = `${attachmentPath(attachment)}.view`;
  if (sampleCount !== 1) {
    const allowed = `1, or renderToSingleSampled.count, which is ${count}`;
    refuse(`${path}.sampleCount`, sampleCount, allowed);
  }
  checkImageBytes(
    limits,
    `${path}, with ${count} samples,`,
    storage.extent,
    count * storage.pixelWords,
  );
}

/** Returns the sample count of `renderToSingleSampled`, or null without it. */
export function checkAttachmentSet(
  owner: Owner,
  attachments: readonly PassAttachment[],
  renderToSingleSampled: unknown,
): number | null {
  checkSizesAndUses(attachments);
  if (renderToSingleSampled == null) {
    for (const other of attachments) checkSampleCounts(attachments[0] as PassAttachment, other);
    return null;
  }
  const { count } = checkMembers('renderToSingleSampled', renderToSingleSampled, ['count']);
  const samples = checkOneOf('renderToSingleSampled.count', count, SAMPLE_COUNTS);
  for (const attachment of attachments) checkHiddenSamples(owner, attachment, samples);
  return samples;
}

/** Puts a hidden multisampled image in the place of a single-sampled attachment. */
export function withHiddenSamples(
  attachment: CheckedAttachment,
  count: number | null,
): PassAttachment {
  const { view, resolves, isLoaded, stored } = attachment;
  if (count === null || view.sampleCount === count) return attachment;
  const isStored = Object.values(stored).some(Boolean);
  return {
    ...attachment,
    view: view.withSamples(count),
    loadFrom: isLoaded ? view : null,
    resolves: isStored ? [...resolves, { target: view, modes: stored }] : resolves,
  };
}

export function checkIsNotWritten(
  path: string,
  image: unknown,
  attachments: readonly PassAttachment[],
): void {
  const writer = attachments.find((attachment) => imagesOf(attachment).some((it) => it === image));
  if (writer) fail(`${path} is read while the pass writes it, through ${attachmentPath(writer)}`);
}
