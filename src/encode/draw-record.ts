import { SUB_PIXELS } from '../limits.js';
import type { DrawCall } from '../pass/draw-call.js';
import type { Framebuffer } from '../pass/framebuffer.js';
import { standardSampleLocations } from '../state/sample-locations.js';
import { DRAW_FLAGS } from '../templates/kernel-code.js';
import { encodeRecord, type RecordValues } from '../templates/records.js';
import { MAX_U32 } from '../validation/checks.js';
import { vertexWordsOf, type Piece } from './batches.js';

const NO_BIAS = { constant: 0, slope: 0, clamp: 0 };

function drawFlags({ orientation }: Framebuffer, { pipeline, state }: DrawCall): number {
  const { primitive } = pipeline.state;
  const flags: Record<keyof typeof DRAW_FLAGS, boolean> = {
    cullsFront: state.cullMode.includes('front'),
    cullsBack: state.cullMode.includes('back'),
    frontIsClockwise: state.frontFace === 'cw',
    clipsDepth: !primitive.unclippedDepth,
    provokesLast: primitive.provokesLast,
    swapsAxes: orientation.quarterTurns % 2 === 1,
    drawsLines: primitive.shape === 'line',
    drawsPoints: primitive.shape === 'point',
    outlinesTriangles: primitive.slotsPerPrimitive > 1,
    isBresenham: primitive.lineMode === 'bresenham',
    overestimates: primitive.conservative?.mode === 'overestimate',
  };
  const names = Object.keys(flags) as (keyof typeof flags)[];
  return names.reduce((word, name) => word | (flags[name] ? DRAW_FLAGS[name] : 0), 0);
}

/** How far from a pixel's corner a primitive can be and still give it coverage, in sub-pixels. */
function sampleExtent({ pipeline, state }: DrawCall): [number, number] {
  const { conservative, lineMode } = pipeline.state.primitive;
  if (conservative) return [-conservative.extraSubPixels, SUB_PIXELS + conservative.extraSubPixels];
  // A Bresenham line's first pixel can lie before its start.
  if (lineMode !== 'rectangular') return [-SUB_PIXELS / 2, 1.5 * SUB_PIXELS];
  const custom = state.sampleLocationsEnable ? state.sampleLocations.locations : undefined;
  const offsets = (custom ?? standardSampleLocations(pipeline.state.samples)).flat();
  return [16 * Math.min(...offsets), 16 * Math.max(...offsets)];
}

/** The members of a Draw record that follow from its call's state. */
export function drawStateMembers(framebuffer: Framebuffer, call: DrawCall): RecordValues {
  const { pipeline, state } = call;
  const depthBits = pipeline.state.depthStencil?.format.depth?.bits ?? 32;
  const bias = state.depthBiasEnable ? state.depthBias : NO_BIAS;
  const [low, high] = sampleExtent(call);
  // Under a density map, a pixel takes its coverage from a fragment up to four pixels wide.
  const stretch = framebuffer.densityMap ? 4 * SUB_PIXELS : 0;
  return {
    ...pipeline.vertexRecord.builtinWords,
    viewportCount: state.viewport.length,
    flags: drawFlags(framebuffer, call),
    sampleExtent: [low - stretch, high + stretch],
    depthBiasConstant: bias.constant,
    depthBiasSlope: bias.slope,
    depthBiasClamp: bias.clamp,
    depthUnit: depthBits === 32 ? 0 : 2 ** -depthBits,
    lineWidth: state.lineWidth * SUB_PIXELS,
    stipplePeriod: 16 * state.lineStipple.factor * SUB_PIXELS,
  };
}

/** Those that follow from the piece. */
export function pieceMembers({ call, first, firstSlot, slotCount }: Piece): RecordValues {
  const { slotsPerInstance } = call;
  return {
    firstSlot,
    slotCount,
    callIndex: call.index,
    view: call.view,
    firstInstance: call.firstInstance + Math.floor(first / slotsPerInstance),
    firstPosition: first % slotsPerInstance,
    slotsPerInstance,
    baseVertex: call.baseVertex,
    indexBytes: call.indices?.indexBytes ?? 0,
    vertexWords: vertexWordsOf(call),
    meshVertices: call.mesh?.instanceVertices ?? 0,
  };
}

export function encodeVertexRanges({ vertexSources }: DrawCall): Uint32Array[] {
  return vertexSources.map(({ offset, elementCount }) =>
    encodeRecord('VertexRange', { offset, elementCount: Math.min(elementCount, MAX_U32) }),
  );
}
