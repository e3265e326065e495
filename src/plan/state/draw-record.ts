// The members of a Draw record that follow from its call's state.
import type { VertexRecord } from '../../kernels/vertex-record.js';
import { SUB_PIXELS } from '../../limits.js';
import type { DrawCall } from '../../pass/draw-call.js';
import type { Framebuffer } from '../../pass/framebuffer.js';
import type { SampleGrid } from '../../state/draw-state.js';
import { standardSampleLocations } from '../../state/sample-locations.js';
import { DRAW_FLAGS } from '../../templates/kernel-code.js';
import { beginRecord, type PartialRecord } from '../../templates/records.js';

type StatedMember =
  | keyof VertexRecord['builtinWords']
  | ('viewportCount' | 'flags' | 'sampleExtent' | 'depthUnit' | 'lineWidth' | 'stipplePeriod')
  | `depthBias${'Constant' | 'Slope' | 'Clamp'}`;
export type StatedDraw = PartialRecord<'Draw', StatedMember>;

const NO_BIAS = { constant: 0, slope: 0, clamp: 0 };

function drawFlags(
  { orientation }: Framebuffer,
  { pipeline, state }: DrawCall,
  occludes: boolean,
): number {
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
    occludes,
  };
  const names = Object.keys(flags) as (keyof typeof flags)[];
  return names.reduce((word, name) => word | (flags[name] ? DRAW_FLAGS[name] : 0), 0);
}

export function sampleGridOf({
  state,
  pipeline,
}: Pick<DrawCall, 'state' | 'pipeline'>): SampleGrid {
  if (state.sampleLocationsEnable) return state.sampleLocations;
  return { size: [1, 1], locations: standardSampleLocations(pipeline.state.samples) };
}

/** How far from a pixel's corner a primitive can be and still give it coverage, in sub-pixels. */
function sampleExtent(call: DrawCall): [number, number] {
  const { conservative, lineMode } = call.pipeline.state.primitive;
  if (conservative) return [-conservative.extraSubPixels, SUB_PIXELS + conservative.extraSubPixels];
  // A Bresenham line's first pixel can lie before its start.
  if (lineMode !== 'rectangular') return [-SUB_PIXELS / 2, 1.5 * SUB_PIXELS];
  const offsets = sampleGridOf(call).locations.flat();
  return [16 * Math.min(...offsets), 16 * Math.max(...offsets)];
}

export function beginDrawRecord(
  framebuffer: Framebuffer,
  call: DrawCall,
  occludes: boolean,
): StatedDraw {
  const { pipeline, state } = call;
  const depthBits = pipeline.state.depthStencil?.format.depth?.bits ?? 32;
  const bias = state.depthBiasEnable ? state.depthBias : NO_BIAS;
  const [low, high] = sampleExtent(call);
  // Under a density map, a pixel takes its coverage from a fragment up to four pixels wide.
  const stretch = framebuffer.densityMap ? 4 * SUB_PIXELS : 0;
  return beginRecord('Draw', {
    ...pipeline.vertexRecord.builtinWords,
    viewportCount: state.viewport.length,
    flags: drawFlags(framebuffer, call, occludes),
    sampleExtent: [low - stretch, high + stretch],
    depthBiasConstant: bias.constant,
    depthBiasSlope: bias.slope,
    depthBiasClamp: bias.clamp,
    depthUnit: depthBits === 32 ? 0 : 2 ** -depthBits,
    lineWidth: state.lineWidth * SUB_PIXELS,
    stipplePeriod: 16 * state.lineStipple.factor * SUB_PIXELS,
  });
}
