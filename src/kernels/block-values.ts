// How a thread of the fine kernel holds the pixels of its block, and their coverage, as bits.
import { lowBits, range, sum } from '../math.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { standardSampleLocations } from '../state/sample-locations.js';
import type { TemplateValues } from '../templates/expand.js';
import type { FineFeatures } from './fine-features.js';

/** The points of a pixel at which edges are tested. */
function pointsOf({ samples }: PipelineState, features: FineFeatures): number {
  return features.wholePixels ? 1 : samples;
}

/** The pixels whose points one coverage word holds. */
export function wordPixels(
  pipeline: PipelineState,
  features: FineFeatures,
  blockSize: number,
): number {
  return features.movingSamples ? 1 : Math.min(32 / pointsOf(pipeline, features), blockSize ** 2);
}

/** The way through a coverage word's points, from the last to the first. */
function walkValues(points: number, pixelCount: number, columns: number): TemplateValues {
  const locations = range(pixelCount).flatMap((pixel) =>
    standardSampleLocations(points).map(([x, y]) => ({
      x: 16 * (pixel % columns) + x,
      y: 16 * Math.floor(pixel / columns) + y,
    })),
  );
  const stepNames = new Map<string, string>();
  const walk = locations.map(({ x, y }, bit) => {
    const next = locations[bit + 1];
    const offset = next && `${x - next.x}, ${y - next.y}`;
    if (offset && !stepNames.has(offset)) stepNames.set(offset, `step_${stepNames.size}`);
    return { step: offset && stepNames.get(offset), half: bit < 16 ? 'low' : 'high' };
  });
  return {
    points: walk.reverse(),
    steps: [...stepNames].map(([offset, name]) => ({ name, offset })),
    lastPoint: Object.values(locations.at(-1) ?? {}).join(', '),
    allPoints: lowBits(locations.length),
  };
}

/** For shaders/fine/coverage-words.wgsl and pixel-set.wgsl. */
export function blockValues(
  pipeline: PipelineState,
  features: FineFeatures,
  blockSize: number,
): TemplateValues {
  const points = pointsOf(pipeline, features);
  const pixelCount = wordPixels(pipeline, features, blockSize);
  const columns = Math.min(pixelCount, blockSize);
  const wordRows = Math.min(32 / blockSize, blockSize);
  return {
    blockSize,
    firstColumnBits: sum(range(wordRows).map((row) => 2 ** (row * blockSize))),
    storesCoverage: points > 1 || features.movingSamples,
    coverageWord: {
      pixelCount,
      ...walkValues(points, pixelCount, columns),
      isHalfOfBlock: pixelCount < blockSize ** 2,
      pixels: range(pixelCount).map((pixel) => ({
        bit: 2 ** pixel,
        samples: lowBits(points) * 2 ** (pixel * points),
      })),
    },
  };
}
