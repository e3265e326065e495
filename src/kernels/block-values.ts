// The shape of the work that one thread of the fine kernel does.
import { MAX_PART_PRIMITIVES, MAX_POLYGON_VERTICES, TILE_SIZE } from '../limits.js';
import { clamp, lowBits, range, sum } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { MAX_UNROLLED_BITS, type TemplateValues } from '../templates/expand.js';
import type { FineFeatures } from './fine-features.js';

/** A thread must own every pixel that an operation ties together. */
export function blockSizeFor(features: FineFeatures, preferred: number): number {
  return Math.max(
    preferred,
    features.representativeFragmentTest ? TILE_SIZE : features.quads ? 2 : 1,
  );
}

function wordPixels(blockSize: number, samples: number): number {
  return Math.min(32 / samples, blockSize ** 2);
}

/** For shaders/fine/coverage.wgsl and pixel-set.wgsl. */
export function blockValues(blockSize: number, samples: number): TemplateValues {
  const pixelCount = wordPixels(blockSize, samples);
  const columns = Math.min(pixelCount, blockSize);
  const samplesOf = (pixel: number): TemplateValues[] =>
    range(samples).map((index) => ({ index, bit: 2 ** (pixel * samples + index) }));
  const wordRows = Math.min(32 / blockSize, blockSize);
  return {
    blockSize,
    firstColumnBits: sum(range(wordRows).map((row) => 2 ** (row * blockSize))),
    coverageWord: {
      pixelCount,
      isHalfOfBlock: pixelCount < blockSize ** 2,
      rows: range(pixelCount / columns).map((row) =>
        range(columns).map((column) => samplesOf(row * columns + column)),
      ),
      pixels: range(pixelCount).map((pixel) => ({
        bit: 2 ** pixel,
        samples: lowBits(samples) * 2 ** (pixel * samples),
      })),
    },
  };
}

function iterationsPerPixel(pipeline: PipelineState, features: FineFeatures): number {
  const overBits = (count: number): number => (count > MAX_UNROLLED_BITS ? count : 0);
  const { depthBoundsTest, stencilComparison, stencilWrites, depthTest } = features;
  // An early rejection runs the three tests a second time.
  const tests =
    2 * sum([depthBoundsTest, stencilComparison, depthTest].map(Number)) + Number(stencilWrites);
  const shader = pipeline.fragment?.shader.effects.loopIterations ?? 0;
  const invocations = features.invocations > 1 ? features.invocations * (3 + shader) : shader;
  const perLane =
    1 + tests * overBits(pipeline.samples) + overBits(pipeline.colorSamples) + invocations;
  if (!features.quads) return perLane;
  const lanes = perLane + 4 + 2 * features.invocations;
  return features.representativeFragmentTest ? 4 * lanes : lanes;
}

/** The primitives that a thread can draw within its loop budget, if each one covers its block. */
export function primitivesPerPart(
  pipeline: PipelineState,
  features: FineFeatures,
  blockSize: number,
  loopBudget: number,
): number {
  const pixels = blockSize ** 2;
  const words = features.multisampled ? pixels / wordPixels(blockSize, pipeline.samples) : 0;
  const coverage = (MAX_POLYGON_VERTICES - 2) * (1 + words);
  const iterations = 1 + coverage + pixels * iterationsPerPixel(pipeline, features);
  return clamp(Math.floor(loopBudget / iterations), 1, MAX_PART_PRIMITIVES);
}
