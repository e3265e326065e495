// From the rates that the state asks for to the rate at which a fragment is shaded.
import type { CombinerOp, ShadingRatePaletteEntry } from '../api/shading-rate.js';
import { MAX_COARSE_SAMPLES } from '../limits.js';
import type { DrawState } from './draw-state.js';
import {
  invocationsFor,
  readsAttachments,
  sampleShadingShare,
  shaderReadsSamples,
} from './multisample.js';
import type { PipelineState } from './pipeline-state.js';

export type FragmentSize = readonly [width: number, height: number];

export interface Rate {
  readonly size: FragmentSize;
  /** Per pixel. 0 means no fragments. */
  readonly invocations: number;
}

export function transposed([width, height]: FragmentSize): FragmentSize {
  return [height, width];
}

/** Halves the longer side, and the width on a tie. */
function halved([width, height]: FragmentSize): FragmentSize {
  return width >= height ? [width / 2, height] : [width, height / 2];
}

function withinSampleLimit(size: FragmentSize, samples: number): FragmentSize {
  const fits = size[0] * size[1] * samples <= MAX_COARSE_SAMPLES;
  return fits ? size : withinSampleLimit(halved(size), samples);
}

/** Sample shading first shrinks a fragment, and then multiplies its invocations. */
function forSampleShading({ size, invocations }: Rate, samples: number): Rate {
  const [width, height] = size;
  if (samples >= width * height) {
    return { size: [1, 1], invocations: (invocations * samples) / (width * height) };
  }
  // NVIDIA's table keeps this one wide.
  if (width === 4 && height === 2 && samples === 4) return { size: [2, 1], invocations };
  return samples === 1
    ? { size, invocations }
    : forSampleShading({ size: halved(size), invocations }, samples / 2);
}

function baseRate(entry: ShadingRatePaletteEntry): Rate {
  const [first = 1, second = 1] = entry.split(/x|-per-pixel/, 2).map(Number);
  return entry.endsWith('pixel')
    ? { size: [1, 1], invocations: first }
    : { size: [first, second], invocations: 1 };
}

/** The rate of a pixel with no coarse shading. */
export function plainRate(pipeline: PipelineState, size: FragmentSize = [1, 1]): Rate {
  return { size, invocations: invocationsFor(pipeline, sampleShadingShare(pipeline)) };
}

export function paletteRate(pipeline: PipelineState, entry: ShadingRatePaletteEntry = '1x1'): Rate {
  if (entry === 'no-invocations') return { size: [1, 1], invocations: 0 };
  if (shaderReadsSamples(pipeline)) return plainRate(pipeline);
  const base = baseRate(entry);
  const size = readsAttachments(pipeline)
    ? ([1, 1] as const)
    : withinSampleLimit(base.size, pipeline.samples);
  const rate = forSampleShading({ ...base, size }, plainRate(pipeline).invocations);
  const most = pipeline.fragment ? invocationsFor(pipeline, 1) : 1;
  return { ...rate, invocations: Math.min(rate.invocations, most) };
}

/** The size that a texel or `primitive_shading_rate` encodes. */
export function decodeSize(code: number): FragmentSize {
  return [2 ** Math.min((code >> 2) & 3, 2), 2 ** Math.min(code & 3, 2)];
}

const COMBINERS: Readonly<Record<CombinerOp, (a: number, b: number) => number>> = {
  keep: (a) => a,
  replace: (_, b) => b,
  min: Math.min,
  max: Math.max,
  mul: (a, b) => Math.min(a * b, 4),
};

export function combinedRate(
  pipeline: PipelineState,
  { size, combinerOps }: DrawState['fragmentShadingRate'],
  asked: readonly [primitive: FragmentSize, attachment: FragmentSize],
): Rate {
  if (sampleShadingShare(pipeline) > 0 || readsAttachments(pipeline)) return plainRate(pipeline);
  const supported = (wanted: FragmentSize): FragmentSize =>
    withinSampleLimit(wanted, pipeline.samples);
  const combined = combinerOps.reduce((left, operation, index): FragmentSize => {
    const right = supported(asked[index] as FragmentSize);
    const combine = COMBINERS[operation];
    return supported([combine(left[0], right[0]), combine(left[1], right[1])]);
  }, supported(size));
  return { size: combined, invocations: 1 };
}
