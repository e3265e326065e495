import type { DrawCall } from '../pass/draw-call.js';
import { standardSampleLocations } from '../state/sample-locations.js';
import { DRAW_FLAGS } from '../templates/kernel-code.js';
import { encodeRecord, type RecordValues } from '../templates/records.js';
import { MAX_U32 } from '../validation/checks.js';
import { vertexWordsOf, type Piece } from './batches.js';

/** The members of a Draw record that follow from its call's state. */
export function drawStateMembers({ pipeline }: DrawCall): RecordValues {
  const { primitive, depthStencil, samples } = pipeline.state;
  const offsets = standardSampleLocations(samples).flat();
  const depthBits = depthStencil?.format.depth?.bits ?? 32;
  const bias = depthStencil?.depthBias;
  return {
    flags:
      (primitive.cullMode === 'front' ? DRAW_FLAGS.cullsFront : 0) |
      (primitive.cullMode === 'back' ? DRAW_FLAGS.cullsBack : 0) |
      (primitive.frontFace === 'cw' ? DRAW_FLAGS.frontIsClockwise : 0) |
      (primitive.unclippedDepth ? 0 : DRAW_FLAGS.clipsDepth),
    sampleExtent: [16 * Math.min(...offsets), 16 * Math.max(...offsets)],
    depthBiasConstant: bias?.constant ?? 0,
    depthBiasSlope: bias?.slope ?? 0,
    depthBiasClamp: bias?.clamp ?? 0,
    depthUnit: depthBits === 32 ? 0 : 2 ** -depthBits,
  };
}

/** Those that follow from the piece. */
export function pieceMembers({ call, first, firstSlot, slotCount }: Piece): RecordValues {
  const { primitivesPerInstance } = call;
  return {
    firstSlot,
    slotCount,
    callIndex: call.index,
    firstInstance: call.firstInstance + Math.floor(first / primitivesPerInstance),
    firstPrimitive: first % primitivesPerInstance,
    primitivesPerInstance,
    baseVertex: call.baseVertex,
    indexBytes: call.indices?.indexBytes ?? 0,
    vertexWords: vertexWordsOf(call),
  };
}

export function encodeVertexRanges({ vertexSources }: DrawCall): Uint32Array[] {
  return vertexSources.map(({ offset, elementCount }) =>
    encodeRecord('VertexRange', { offset, elementCount: Math.min(elementCount, MAX_U32) }),
  );
}
