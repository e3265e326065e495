// The load and store operations of a region.
import type { Command } from '../../commands/command.js';
import { isColorFormat, patchOf, type SamplePatch } from '../../formats/aspects.js';
import { subRange } from '../../gpu/buffers.js';
import { range } from '../../math.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import type { TiledAttachment } from '../../resources/attachment.js';
import { fillCommand } from '../../resources/fill.js';
import type { TileSpan } from '../../resources/tiled-storage.js';
import type { PassContext } from '../context.js';

/** Copying is ten times as fast as a kernel on a CPU, so a kernel fills only a pattern to copy. */
const PATTERN_COPIES = 64;
const MIN_PATTERN_BYTES = 2 ** 15;
const EVERY_BIT: SamplePatch = { value: [0], mask: [0xffffffff] };

function coversEveryLayer({ viewMask, extent }: Framebuffer): boolean {
  return viewMask === 0 || viewMask === 2 ** extent.layers - 1;
}

export function coversLayer({ extent, renderArea }: Framebuffer): boolean {
  return renderArea.width === extent.width && renderArea.height === extent.height;
}

function setsEveryAspect({ layout }: TiledAttachment, patch: SamplePatch): boolean {
  if (isColorFormat(layout)) return true;
  const fields = [layout.depth, layout.stencil].filter((field) => field !== null);
  const { mask } = patchOf(
    layout.sampleWords,
    fields.map((field) => [field, 0]),
  );
  return mask.join() === patch.mask.join();
}

function clearWhole(
  context: PassContext,
  { storage }: TiledAttachment,
  span: TileSpan,
  patch: SamplePatch,
): Command[] {
  const { kernels, scratch, settings } = context;
  const to = storage.range(span);
  if (patch.value.every((word) => word === 0)) return [{ kind: 'clear', to }];
  const bytes = Math.min(
    Math.max(to.size / PATTERN_COPIES, MIN_PATTERN_BYTES),
    scratch.working.smallBytes,
  );
  const count = Math.floor(bytes / storage.tileBytes);
  if (!settings.prefersCopies || count === 0 || count >= span.count)
    return [fillCommand(kernels, { storage, span, patch })];

  const pattern = scratch.working.range(0, count * storage.tileBytes);
  // The pattern's unused bits hold whatever was there before.
  const everyBit = { ...EVERY_BIT, value: patch.value };
  const fill = { storage, span: { first: 0, count }, patch: everyBit, destination: pattern };
  const copies = range(Math.ceil(span.count / count)).map((index): Command => {
    const size = Math.min(pattern.size, to.size - index * pattern.size);
    return {
      kind: 'copy',
      from: subRange(pattern, 0, size),
      to: subRange(to, index * pattern.size, size),
    };
  });
  return [fillCommand(kernels, fill), ...copies];
}

function clear(
  context: PassContext,
  view: TiledAttachment,
  span: TileSpan,
  patch: SamplePatch,
): Command[] {
  const { kernels, framebuffer } = context;
  return coversLayer(framebuffer) && coversEveryLayer(framebuffer) && setsEveryAspect(view, patch)
    ? clearWhole(context, view, span, patch)
    : [fillCommand(kernels, { storage: view.storage, span, patch, limits: framebuffer })];
}

export function loads(context: PassContext, span: TileSpan): Command[] {
  const { kernels, framebuffer: limits } = context;
  return limits.attachments.flatMap(({ view, loadFrom, clear: patch }) => {
    const cleared = patch ? clear(context, view, span, patch) : [];
    if (!loadFrom) return cleared;
    const source = { range: loadFrom.storage.range(span), pixelWords: loadFrom.storage.pixelWords };
    const fill = { storage: view.storage, span, patch: EVERY_BIT, source, limits };
    return [fillCommand(kernels, fill), ...cleared];
  });
}

/** As in WebGPU, what is discarded reads as zeros. */
export function discards(context: PassContext, span: TileSpan): Command[] {
  return context.framebuffer.attachments.flatMap(({ discard }) =>
    discard ? clear(context, discard.view, span, discard.patch) : [],
  );
}
