// The range of an index buffer that assembly binds for a piece of a draw.
import { BINDING_ALIGNMENT, wholeBuffer, type BufferRange } from '../../gpu/buffers.js';
import { indicesFitBinding } from '../../pass/draw-arguments.js';
import type { DrawCall, IndexSource } from '../../pass/draw-call.js';

export interface IndexWindow {
  readonly range: BufferRange;
  /** The position of the draw's first index, from the start of the range. It may be negative. */
  readonly firstElement: number;
}

/** Where a draw's indices exceed a binding, a piece must not run on into the next instance. */
export function slotsInWindow(call: DrawCall, first: number, maxBytes: number): number {
  const perInstance = call.slotsPerInstance;
  return indicesFitBinding(call, maxBytes) ? Infinity : perInstance - (first % perInstance);
}

function firstElementOf({ pipeline, slotsPerInstance }: DrawCall, slot: number): number {
  const { topology, slotsPerPrimitive } = pipeline.state.primitive;
  const primitive = Math.floor((slot % slotsPerInstance) / slotsPerPrimitive);
  return primitive * (topology.joins === 'list' ? topology.corners : 1);
}

/** `first` counts the draw's slots over all its instances. */
export function indexWindow(
  call: DrawCall,
  { buffer, offset, indexBytes }: IndexSource,
  first: number,
  maxBytes: number,
): IndexWindow {
  const whole = wholeBuffer(buffer);
  const drawStart = offset + call.firstElement * indexBytes;
  const skipped = indicesFitBinding(call, maxBytes) ? 0 : firstElementOf(call, first);
  const needed =
    whole.size <= maxBytes ? 0 : Math.min(drawStart + skipped * indexBytes, whole.size - 4);
  const start = needed - (needed % BINDING_ALIGNMENT);
  return {
    range: { buffer, offset: start, size: Math.min(maxBytes, whole.size - start) },
    firstElement: (drawStart - start) / indexBytes,
  };
}
