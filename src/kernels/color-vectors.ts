// For shaders/framebuffer/color-vectors.wgsl.
import { range } from '../math.js';
import type { ColorTarget, PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import { colorsVaryBySample, readTargets, writtenTargets } from './color-output-values.js';
import type { FineFeatures } from './fine-features.js';

/** The only target that is written, if it is blended and nothing else touches its samples. */
export function vectoredTarget(
  pipeline: PipelineState,
  features: FineFeatures,
): ColorTarget | undefined {
  const [target, other] = writtenTargets(pipeline);
  const isShared = features.trace || features.densityMap || readTargets(pipeline).length > 0;
  const isPlain = features.fastPaths && !isShared && !other && !colorsVaryBySample(features);
  const blends = target?.blend ?? target?.advancedBlend;
  return isPlain && blends && pipeline.colorSamples >= 4 ? target : undefined;
}

export function colorVectorValues(
  { location, format: { sampleWords } }: ColorTarget,
  coverageBits: number,
): TemplateValues {
  const storedWord = (word: number): string => `stored_${word >> 2}.${'xyzw'[word & 3]}`;
  const perVector = 4 / sampleWords;
  return {
    location,
    sampleWords,
    buffer: `color_${location}_words`,
    fours: coverageBits / 4,
    type: sampleWords === 1 ? 'u32' : `vec${sampleWords}u`,
    components: 'xyzw'.slice(0, sampleWords),
    padding: ', 0u'.repeat(4 - sampleWords),
    vectors: range(sampleWords),
    samples: range(4).map((index) => ({
      index,
      bit: 2 ** index,
      words: range(sampleWords)
        .map((word) => storedWord(index * sampleWords + word))
        .join(', '),
    })),
    results: range(sampleWords).map((index) => ({
      index,
      words: range(perVector)
        .map((sample) => `after_${index * perVector + sample}`)
        .join(', '),
    })),
  };
}
