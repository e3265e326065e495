// How much one thread of the fine kernel may do. The counts here follow that kernel's loops.
import type { Tuning } from '../api/rasterizer.js';
import {
  LEAF_PRIMITIVES,
  MAX_PART_PRIMITIVES,
  MAX_POLYGON_VERTICES,
  TILE_PIXELS,
  TILE_SIZE,
} from '../limits.js';
import { clamp, sum } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { MAX_UNROLLED_BITS } from '../templates/expand.js';
import { wordPixels } from './block-values.js';
import type { FineFeatures } from './fine-features.js';

/** The loops over the samples of one pixel. */
function sampleLoops(pipeline: PipelineState, features: FineFeatures): number {
  const { depthBoundsTest, stencilComparison, stencilWrites, depthTest, reordersCoverage } =
    features;
  const mayTrim =
    pipeline.primitive.shape === 'line' ||
    pipeline.vertex.shader.outputs.builtins.has('clip_distances');
  // An early rejection runs the three tests a second time.
  const tests = 2 * sum([depthBoundsTest, stencilComparison, depthTest].map(Number));
  return tests + Number(stencilWrites) + Number(mayTrim) + 3 * Number(reordersCoverage);
}

function iterationsPerPixel(pipeline: PipelineState, features: FineFeatures): number {
  const { shadingRates, densityMap, invocations, quads } = features;
  const overBits = (count: number): number =>
    count > MAX_UNROLLED_BITS || shadingRates ? count : 0;
  const samples =
    sampleLoops(pipeline, features) * overBits(pipeline.samples) + overBits(pipeline.colorSamples);
  const shader = pipeline.fragment?.shader.effects.loopIterations ?? 0;
  const shading = invocations > 1 ? invocations * (3 + shader) : shader;
  const filter = features.filtersHiddenPixels ? 1 + overBits(pipeline.samples) : 0;
  // A larger fragment is gathered, and then cut by each rectangle test, pixel by pixel.
  const perLane = 1 + filter + samples * (densityMap ? 2 : 1) + shading + (shadingRates ? 10 : 0);
  // The search for the first fragment in row order meets a quarter of a tile, on average.
  const search = shadingRates && features.representativeFragmentTest ? 2 + TILE_PIXELS / 4 : 0;
  if (!quads) return search + perLane;
  const lanes = perLane + 4 + 2 * invocations;
  return search + (features.representativeFragmentTest ? 4 * lanes : lanes);
}

/** Of one thread, for a primitive that covers its block. */
function iterationsPerPrimitive(
  pipeline: PipelineState,
  features: FineFeatures,
  blockSize: number,
): number {
  const pixels = blockSize ** 2;
  const perWord = features.movingSamples ? 1 + pipeline.samples : 1;
  const words = pixels / wordPixels(pipeline, features, blockSize);
  const triangles = pipeline.primitive.shape === 'fill' ? MAX_POLYGON_VERTICES - 2 : 2;
  return 2 + triangles * (1 + words * perWord) + pixels * iterationsPerPixel(pipeline, features);
}

/** A thread must own every pixel that an operation ties together. */
function smallestBlock({ representativeFragmentTest, shadingRates, quads }: FineFeatures): number {
  return representativeFragmentTest ? TILE_SIZE : (shadingRates ? 4 : 1) * (quads ? 2 : 1);
}

export interface ThreadWork {
  readonly blockSize: number;
  /** The most that one dispatch may draw in a tile. A tile with more is crowded. */
  readonly primitivesPerTile: number;
  readonly primitivesPerPart: number;
  /** See shaders/fine/bin-walk.wgsl. */
  readonly slicesParts: boolean;
}

/** With a larger loop budget, only an unusual kernel has small parts. */
const MAX_SLICED_BUDGET = 2 ** 20;
/** Each is a dispatch, and mostly an empty one. */
const MAX_SLICES = 64;
/** A slice's walk may meet an empty word at each end. */
const WALK_ALLOWANCE = 2;

/**
 * In large blocks a small target is one workgroup, which a CPU adapter runs on one core. Filtering an
 * environment map is such work, and beside its shader the cost of more threads is nothing.
 */
const HEAVY_SHADER = { cost: 2 ** 15, blockSize: 2 };

/** A thread's work stays within the loop budget: through fewer primitives, and then fewer pixels. */
export function threadWork(
  pipeline: PipelineState,
  features: FineFeatures,
  tuning: Required<Tuning>,
): ThreadWork {
  const primitivesIn = (side: number): number =>
    Math.floor(tuning.loopBudget / iterationsPerPrimitive(pipeline, features, side));
  const smallest = smallestBlock(features);
  const isHeavy = (pipeline.fragment?.shader.effects.cost ?? 0) >= HEAVY_SHADER.cost;
  let blockSize = Math.max(
    Math.min(tuning.blockSize, isHeavy ? HEAVY_SHADER.blockSize : TILE_SIZE),
    smallest,
  );
  while (blockSize > smallest && primitivesIn(blockSize) === 0) blockSize /= 2;
  const most = clamp(primitivesIn(blockSize), 1, MAX_PART_PRIMITIVES);
  const slicesParts = tuning.fastPaths && tuning.loopBudget <= MAX_SLICED_BUDGET;
  const slice = LEAF_PRIMITIVES * Math.floor((most - WALK_ALLOWANCE) / LEAF_PRIMITIVES);
  if (!slicesParts || slice <= 0 || most === MAX_PART_PRIMITIVES)
    return { blockSize, primitivesPerTile: most, primitivesPerPart: most, slicesParts };
  const primitivesPerPart = Math.min(MAX_SLICES * slice, MAX_PART_PRIMITIVES);
  return { blockSize, primitivesPerTile: slice, primitivesPerPart, slicesParts };
}
