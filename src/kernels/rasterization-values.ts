// The values for the part of the fine kernel that comes before the operations.
import { SUB_PIXELS } from '../limits.js';
import { range } from '../math.js';
import { mayHave, type PipelineState } from '../state/pipeline-state.js';
import { packSampleLocations, standardSampleLocations } from '../state/sample-locations.js';
import { wgslType } from '../state/shader-stage.js';
import type { TemplateValues } from '../templates/expand.js';
import { vertexRecord } from './vertex-record.js';

function varyingValues(pipeline: PipelineState): TemplateValues[] {
  const { shape, provokesLast } = pipeline.primitive;
  return vertexRecord(pipeline).varyings.map((varying) => {
    const { interpolation, sampling } = varying;
    const isFlat = interpolation === 'flat';
    const isInterpolated = !isFlat && shape !== 'point';
    return {
      ...varying,
      type: wgslType(varying),
      vertex: isFlat ? (provokesLast ? 'z' : 'x') : shape === 'point' ? 'y' : 'x',
      weights: isInterpolated && `at_${sampling}.${interpolation}`,
      isAtCentroid: isInterpolated && sampling === 'centroid',
    };
  });
}

/** Set-up keeps or drops a point whole. */
function clipDistanceValues(pipeline: PipelineState): TemplateValues | null {
  const { clipDistanceCount: count, distancesWord } = vertexRecord(pipeline).builtinWords;
  const { shape, conservative } = pipeline.primitive;
  if (count === 0 || shape === 'point') return null;
  const halfSide = SUB_PIXELS / 2 + (conservative?.extraSubPixels ?? 0);
  return {
    count,
    list: range(count).map((index) => ({ index, word: distancesWord + index })),
    reach: conservative ? (conservative.mode === 'overestimate' ? halfSide : -halfSide) : 0,
    isClosed: conservative !== null,
  };
}

/** `trims` is false for a kernel whose coverage is settled. */
export function rasterizationValues(pipeline: PipelineState, trims: boolean): TemplateValues {
  const { shape, lineMode, conservative, topology } = pipeline.primitive;
  const words = packSampleLocations(standardSampleLocations(pipeline.samples)).map(
    (word) => `${word}u`,
  );
  const isStippled = trims && shape === 'line' && mayHave(pipeline, 'lineStippleEnable');
  const varyings = varyingValues(pipeline);
  const barycentrics = pipeline.fragment?.shader.inputs.barycentrics ?? [];
  const isTakenAt = (place: string): boolean =>
    barycentrics.some(({ sampling }) => sampling === place) ||
    varyings.some(({ sampling, weights }) => weights && sampling === place);
  return {
    sampleLocations: { low: words.slice(0, 2).join(', '), high: words.slice(2).join(', ') },
    drawsPoints: shape === 'point',
    bresenham: lineMode === 'bresenham',
    smoothLines: lineMode === 'rectangular-smooth',
    underestimates: conservative?.mode === 'underestimate',
    extraOverestimation: conservative?.extraSubPixels ?? 0,
    stipple: isStippled && { runsAlongStrip: topology.corners === 2 && topology.joins === 'strip' },
    clipDistances: trims && clipDistanceValues(pipeline),
    varyings,
    barycentrics,
    interpolatesAt: {
      center: isTakenAt('center'),
      centroid: isTakenAt('centroid'),
      sample: isTakenAt('sample'),
    },
  };
}
