// How a fine kernel reaches the attachments that it uses, within its share of storage buffers.
import { hasFloatDepth, type DepthStencilFormat } from '../formats/depth-stencil-formats.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import { lowBits, sum } from '../math.js';
import { colorTargets, type PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import { sampleWordList } from '../templates/kernel-code.js';
import { readTargets, writtenTargets } from './color-output-values.js';
import { colorVectorValues, vectoredTarget } from './color-vectors.js';
import type { FineFeatures } from './fine-features.js';
import { FIRST_FREE_BINDING } from './user-kernel.js';

/** Colour attachments have the slots before it, by location. */
export const DEPTH_STENCIL_SLOT = MAX_COLOR_ATTACHMENTS;

export interface UsedAttachment {
  readonly slot: number;
  readonly samples: number;
  readonly sampleWords: number;
}

export interface AttachmentPlan {
  /** Each has a binding of its own. */
  readonly bound: readonly UsedAttachment[];
  /** These are copied into the working buffer, one after another, and that takes the last binding. */
  readonly staged: readonly UsedAttachment[];
}

export function pixelWords(attachments: readonly UsedAttachment[]): number {
  return sum(attachments.map(({ samples, sampleWords }) => samples * sampleWords));
}

function bindsDepthStencil({ depthStencil }: PipelineState, features: FineFeatures): boolean {
  const { depthBoundsTest, depthTest, stencilComparison, stencilWrites } = features;
  const isTested = depthBoundsTest || depthTest || stencilComparison || stencilWrites;
  return depthStencil !== null && (isTested || features.readsDepth || features.readsStencil);
}

export function planAttachments(
  pipeline: PipelineState,
  features: FineFeatures,
  freeStorage: number,
): AttachmentPlan {
  const touched = new Set(
    features.defersShading
      ? colorTargets(pipeline).slice(0, 1)
      : [...writtenTargets(pipeline), ...readTargets(pipeline)],
  );
  const used: UsedAttachment[] = colorTargets(pipeline)
    .filter((target) => touched.has(target))
    .map(({ location, format: { sampleWords } }) => ({
      slot: location,
      samples: pipeline.colorSamples,
      sampleWords,
    }));
  if (pipeline.depthStencil && bindsDepthStencil(pipeline, features)) {
    const { sampleWords } = pipeline.depthStencil.format;
    used.unshift({ slot: DEPTH_STENCIL_SLOT, samples: pipeline.samples, sampleWords });
  }
  const boundCount = used.length <= freeStorage ? used.length : freeStorage - 1;
  return { bound: used.slice(0, boundCount), staged: used.slice(boundCount) };
}

function nameOf({ slot }: UsedAttachment): string {
  return slot === DEPTH_STENCIL_SLOT ? 'depth_stencil' : `color_${slot}`;
}

export function attachmentBuffers({ bound, staged }: AttachmentPlan): string[] {
  return [...bound.map((it) => `${nameOf(it)}_words`), ...(staged.length ? ['working_words'] : [])];
}

/** Nothing else touches the attachment, and each sample has one place in it. */
function hasPlainDepthTest(features: FineFeatures): boolean {
  const { stencilComparison, stencilWrites, depthBoundsTest, readsDepth, readsStencil } = features;
  const isShared =
    stencilComparison || stencilWrites || depthBoundsTest || readsDepth || readsStencil;
  return features.depthTest && !(isShared || features.densityMap || features.trace);
}

/** See shaders/operations/depth-test.wgsl. Depth comes first, if it has a binding of its own. */
function hasDepthVector(features: FineFeatures, { bound: [first] }: AttachmentPlan): boolean {
  return (
    features.fastPaths &&
    hasPlainDepthTest(features) &&
    first?.slot === DEPTH_STENCIL_SLOT &&
    first.samples >= 4 &&
    first.sampleWords === 1
  );
}

/** For shaders/fine/attachments.wgsl. */
export function attachmentValues(
  pipeline: PipelineState,
  features: FineFeatures,
  plan: AttachmentPlan,
  colorCoverageBits: number,
): TemplateValues {
  const buffers = attachmentBuffers(plan);
  const { bound, staged } = plan;
  const all = [...bound, ...staged];
  const depthVector = hasDepthVector(features, plan);
  const target = vectoredTarget(pipeline, features);
  const colorIndex = bound.findIndex(({ slot }) => slot === target?.location);
  const isVectored = (index: number): boolean =>
    (depthVector && index === 0) || index === colorIndex;
  const attachments = all.map((attachment, index) => ({
    ...attachment,
    name: nameOf(attachment),
    buffer: buffers[Math.min(index, bound.length)],
    pixelWordsBefore: pixelWords(all.slice(bound.length, index)),
    words: sampleWordList(attachment.sampleWords),
  }));
  return {
    attachmentBindings: buffers.map((name, index) => ({
      name,
      index: FIRST_FREE_BINDING + Number(features.defersShading) + index,
      element: isVectored(index) ? 'vec4u' : 'u32',
    })),
    attachments: attachments.filter((_, index) => !isVectored(index)),
    slotHolder: attachments.find(({ slot }) => slot !== DEPTH_STENCIL_SLOT),
    depthVectors: depthVector ? pipeline.samples / 4 : 0,
    colorVectors: target && colorIndex >= 0 && colorVectorValues(target, colorCoverageBits),
    vectorWords: sampleWordList(4),
    ...depthStencilFormatValues(pipeline.depthStencil?.format),
  };
}

/** For shaders/framebuffer/depth-stencil-format.wgsl. */
export function depthStencilFormatValues(format: DepthStencilFormat | undefined): TemplateValues {
  const { depth = null, stencil = null } = format ?? {};
  return {
    depthFormat: depth && {
      isFloat: hasFloatDepth(format),
      mask: lowBits(depth.bits),
      otherBits: stencil?.word === 0 ? lowBits(32) - lowBits(depth.bits) : 0,
    },
    stencilFormat: stencil && { word: 'xy'[stencil.word], shift: stencil.shift },
  };
}
