// How much one thread of the fine kernel may do. The counts here follow that kernel's loops.
import { MAX_BATCH_SLOTS, MAX_POLYGON_VERTICES, TILE_PIXELS, TILE_SIZE } from '../limits.js';
import { clamp, sum } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { MAX_UNROLLED_BITS } from '../templates/loops.js';
import { wordPixels } from './block-values.js';
import { vectoredTarget } from './color-vectors.js';
import type { FineFeatures } from './fine-features.js';
import type { Settings } from './tuning.js';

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

/** The steps of a loop over a mask with this many samples to a pixel. A short one is unrolled. */
function maskSteps(samples: number, { shadingRates }: FineFeatures): number {
  return samples > MAX_UNROLLED_BITS || shadingRates ? samples : 0;
}

/** The loops of shaders/framebuffer/color-write.wgsl, for a fragment of one pixel. */
function colorIterations(pipeline: PipelineState, features: FineFeatures): number {
  const { colorSamples } = pipeline;
  const groups = Math.ceil(maskSteps(colorSamples, features) / MAX_UNROLLED_BITS);
  // Each sample has a loop over its copies.
  if (features.densityMap) return groups + colorSamples;
  if (!vectoredTarget(pipeline, features)) return groups;
  // The vectors go through the mask of the largest fragment, and may blend each sample by itself.
  return (features.coarse ? 32 / MAX_UNROLLED_BITS : groups) + colorSamples;
}

function iterationsPerPixel(pipeline: PipelineState, features: FineFeatures): number {
  const { shadingRates, densityMap, invocations, quads } = features;
  const tests = sampleLoops(pipeline, features) * maskSteps(pipeline.samples, features);
  const shader = pipeline.fragment?.shader.effects.loopIterations ?? 0;
  const shading =
    invocations > 1 ? invocations * (3 + Number(features.countsFragments) + shader) : shader;
  // A larger fragment is gathered, and then cut by each rectangle test, pixel by pixel.
  const rateLoops = shadingRates ? 10 + 2 * Number(features.countsOverdraw) : 0;
  const perLane =
    1 + tests * (densityMap ? 2 : 1) + colorIterations(pipeline, features) + shading + rateLoops;
  // The search for the first fragment in row order meets a quarter of a tile, on average.
  const search = shadingRates && features.representativeFragmentTest ? 2 + TILE_PIXELS / 4 : 0;
  if (!quads) return search + perLane;
  const lanes = perLane + 4 + 2 * invocations;
  return search + (features.representativeFragmentTest ? 4 * lanes : lanes);
}

/** Eight threads in step share lavapipe's count, and each may search the bin while the others wait. */
const WALK_ITERATIONS = 9;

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
  // A trace's entry has its steps, its depths, and up to four words for each sample of each attachment.
  const traced = features.trace
    ? 20 + pipeline.samples * (4 + 4 * (pipeline.targets?.length ?? 0))
    : 0;
  return (
    WALK_ITERATIONS +
    traced +
    1 +
    triangles * (1 + words * perWord) +
    pixels * iterationsPerPixel(pipeline, features)
  );
}

/** A thread must own every pixel that an operation ties together. */
function smallestBlock(features: FineFeatures): number {
  const { representativeFragmentTest, shadingRates, quads, defersShading } = features;
  if (representativeFragmentTest) return TILE_SIZE;
  return (shadingRates ? 4 : 1) * (quads || defersShading ? 2 : 1);
}

export interface ThreadWork {
  /** The side of the square of pixels that a thread has in hand. */
  readonly blockSize: number;
  readonly threadsPerTile: number;
  /** How many slots one dispatch is sure to get through. It is 0 if a shade kernel cannot fit. */
  readonly slotsPerDispatch: number;
}

/**
 * In large blocks a small target is one workgroup, which a CPU adapter runs on one core. Filtering an
 * environment map is such work, and beside its shader the cost of more threads is nothing.
 */
const HEAVY_SHADER = { cost: 2 ** 15, blockSize: 2 };

/** Each sample of a block may show another primitive, which takes a search of its quad. */
function shadeIterations(pipeline: PipelineState, features: FineFeatures, side: number): number {
  const search = WALK_ITERATIONS * (1 + Math.min(pipeline.samples, 32 / MAX_UNROLLED_BITS));
  return side ** 2 * pipeline.samples * (search + 4 * iterationsPerPixel(pipeline, features));
}

/** A thread's work stays within the loop budget: through fewer primitives, and then fewer pixels. */
export function threadWork(
  pipeline: PipelineState,
  features: FineFeatures,
  settings: Settings,
): ThreadWork {
  const { shadesVisible } = features;
  const iterations = shadesVisible ? shadeIterations : iterationsPerPrimitive;
  const fitting = (side: number): number =>
    Math.floor(settings.loopBudget / iterations(pipeline, features, side));
  const smallest = shadesVisible ? 2 : smallestBlock(features);
  const isHeavy = (pipeline.fragment?.shader.effects.cost ?? 0) >= HEAVY_SHADER.cost;
  let side = Math.max(
    Math.min(settings.blockSize, isHeavy ? HEAVY_SHADER.blockSize : TILE_SIZE),
    smallest,
  );
  while (side > smallest && fitting(side) === 0) side /= 2;
  const threadsPerTile = (TILE_SIZE / side) ** 2;
  return shadesVisible
    ? { blockSize: 2, threadsPerTile, slotsPerDispatch: fitting(side) && MAX_BATCH_SLOTS }
    : {
        blockSize: side,
        threadsPerTile,
        slotsPerDispatch: clamp(fitting(side), 1, MAX_BATCH_SLOTS),
      };
}

/** Whether a thread may reach the loop budget before the end of a run. */
export function mayStopEarly({ slotsPerDispatch }: ThreadWork): boolean {
  return slotsPerDispatch < MAX_BATCH_SLOTS;
}
