// The range of an index buffer that assembly binds for a piece of a draw.
import { BINDING_ALIGNMENT, wholeBuffer, type BufferRange } from '../gpu/buffers.js';
import type { DrawCall, IndexSource } from '../pass/draw-call.js';

export interface IndexWindow {
  readonly range: BufferRange;
  /** The position of the draw's first index, from the start of the range. It may be negative. */
  readonly firstElement: number;
}

function drawFits({ indices, primitivesPerInstance }: DrawCall, maxBytes: number): boolean {
  return 3 * primitivesPerInstance * (indices?.indexBytes ?? 0) <= maxBytes - BINDING_ALIGNMENT;
}

/** Where a draw's indices exceed a binding, a piece must not run on into the next instance. */
export function primitivesInWindow(call: DrawCall, first: number, maxBytes: number): number {
  const perInstance = call.primitivesPerInstance;
  return drawFits(call, maxBytes) ? Infinity : perInstance - (first % perInstance);
}

/** `first` counts the draw's primitives over all its instances. */
export function indexWindow(
  call: DrawCall,
  { buffer, offset, indexBytes }: IndexSource,
  first: number,
  maxBytes: number,
): IndexWindow {
  const whole = wholeBuffer(buffer);
  const drawStart = offset + call.firstElement * indexBytes;
  const skipped = drawFits(call, maxBytes) ? 0 : 3 * (first % call.primitivesPerInstance);
  const needed = whole.size <= maxBytes ? 0 : drawStart + skipped * indexBytes;
  const start = needed - (needed % BINDING_ALIGNMENT);
  return {
    range: { buffer, offset: start, size: Math.min(maxBytes, whole.size - start) },
    firstElement: (drawStart - start) / indexBytes,
  };
}
