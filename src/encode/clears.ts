// The load and store operations of a region.
import { isColorFormat, patchOf, type SamplePatch } from '../formats/aspects.js';
import { subRange } from '../gpu/buffers.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import type { TiledAttachment } from '../resources/attachment.js';
import { recordFill } from '../resources/fill.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import type { PassContext } from './pass-context.js';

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

function clearByCopies(
  context: PassContext,
  view: TiledAttachment,
  span: TileSpan,
  patch: SamplePatch,
): void {
  const { recording, kernels, scratch } = context;
  const { storage } = view;
  const range = storage.range(span);
  const bytes = Math.min(
    Math.max(range.size / PATTERN_COPIES, MIN_PATTERN_BYTES),
    scratch.working.smallBytes,
  );
  const count = Math.floor(bytes / storage.tileBytes);
  if (count === 0 || count >= span.count) {
    recordFill(recording, kernels, { storage, span, patch });
    return;
  }

  const size = count * storage.tileBytes;
  const pattern = subRange(scratch.working.withAtLeast(size), 0, size);
  // The pattern's unused bits hold whatever was there before.
  const everyBit = { ...EVERY_BIT, value: patch.value };
  recordFill(recording, kernels, {
    storage,
    span: { first: 0, count },
    patch: everyBit,
    destination: pattern,
  });
  for (let offset = 0; offset < range.size; offset += size) {
    const length = Math.min(size, range.size - offset);
    recording.copy(subRange(pattern, 0, length), subRange(range, offset, length));
  }
}

function recordClear(
  context: PassContext,
  view: TiledAttachment,
  span: TileSpan,
  patch: SamplePatch,
): void {
  const { recording, kernels, framebuffer } = context;
  const isWhole = coversLayer(framebuffer) && coversEveryLayer(framebuffer);
  if (!isWhole || !setsEveryAspect(view, patch)) {
    recordFill(recording, kernels, { storage: view.storage, span, patch, limits: framebuffer });
  } else if (patch.value.every((word) => word === 0)) {
    recording.clear(view.storage.range(span));
  } else {
    clearByCopies(context, view, span, patch);
  }
}

export function recordLoads(context: PassContext, span: TileSpan): void {
  const { recording, kernels, framebuffer: limits } = context;
  for (const { view, loadFrom, clear } of limits.attachments) {
    if (loadFrom) {
      const source = {
        range: loadFrom.storage.range(span),
        pixelWords: loadFrom.storage.pixelWords,
      };
      recordFill(recording, kernels, {
        storage: view.storage,
        span,
        patch: EVERY_BIT,
        source,
        limits,
      });
    }
    if (clear) recordClear(context, view, span, clear);
  }
}

/** As in WebGPU, what is discarded reads as zeros. */
export function recordDiscards(context: PassContext, span: TileSpan): void {
  for (const { discard } of context.framebuffer.attachments) {
    if (discard) recordClear(context, discard.view, span, discard.patch);
  }
}
