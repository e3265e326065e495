import type { Tuning } from '../api/rasterizer.js';
import type { KernelSource } from '../gpu/kernel.js';
import { range } from '../math.js';
import { FRAGMENT_OPERATIONS } from '../state/enums.js';
import { invocationsFor } from '../state/multisample.js';
import type { PipelineState } from '../state/pipeline-state.js';
import { packSampleLocations, standardSampleLocations } from '../state/sample-locations.js';
import { wgslType } from '../state/shader-stage.js';
import type { TemplateValues } from '../templates/expand.js';
import { recordLayout, recordOffsets } from '../templates/records.js';
import {
  attachmentBuffers,
  attachmentValues,
  planAttachments,
  type AttachmentPlan,
} from './attachment-plan.js';
import { blockSizeFor, blockValues, primitivesPerPart } from './block-values.js';
import { identifier } from './color-format-values.js';
import { colorOutputValues } from './color-output-values.js';
import { staticStateValues } from './draw-state-record.js';
import { fineFeatures, type FineFeatures } from './fine-features.js';
import { SCRATCH_STORAGE } from './fixed-kernels.js';
import { operationOrder } from './operation-order.js';
import { userKernelSource, type BindingBudget } from './user-kernel.js';
import { vertexRecord } from './vertex-record.js';

/** What a pass adds to a pipeline's kernel. Each is compiled when a pass first needs it. */
export interface FineVariant {
  readonly countsSamples: boolean;
  readonly trace: boolean;
}

/** What all variants of a pipeline's fine kernel share. */
export interface FineShape {
  readonly features: FineFeatures;
  readonly attachments: AttachmentPlan;
  readonly blockSize: number;
  readonly primitivesPerPart: number;
}

export function fineShape(
  pipeline: PipelineState,
  budget: BindingBudget,
  tuning: Required<Tuning>,
): FineShape {
  const features = fineFeatures(pipeline);
  const blockSize = blockSizeFor(features, tuning.blockSize);
  return {
    features,
    attachments: planAttachments(pipeline, features, budget.freeStorage),
    blockSize,
    primitivesPerPart: primitivesPerPart(pipeline, features, blockSize, tuning.loopBudget),
  };
}

function varyingValues(pipeline: PipelineState): TemplateValues[] {
  // `minSampleShading` would supersample nothing if the varyings stayed at the centre.
  const allAtSample = invocationsFor(pipeline, pipeline.minSampleShading) > 1;
  return vertexRecord(pipeline).varyings.map((varying) => {
    const { interpolation, sampling } = varying;
    const weights = `at_${allAtSample ? 'sample' : sampling}.${interpolation}`;
    return { ...varying, type: wgslType(varying), weights: interpolation !== 'flat' && weights };
  });
}

function sampleValues({ samples, colorSamples }: PipelineState): TemplateValues {
  const words = packSampleLocations(standardSampleLocations(samples)).map((word) => `${word}u`);
  return {
    samples,
    colorSamples,
    sampleIndices: range(samples),
    colorSampleIndices: range(colorSamples),
    sampleLocations: { low: words.slice(0, 2).join(', '), high: words.slice(2).join(', ') },
  };
}

function traceValues(): TemplateValues {
  return {
    operations: FRAGMENT_OPERATIONS.map((name, index) => ({
      constant: identifier(name).toUpperCase(),
      index,
    })),
    traceEntry: { ...recordOffsets('TraceEntry'), words: recordLayout('TraceEntry').words },
  };
}

export function fineKernelSource(
  pipeline: PipelineState,
  { userEntries }: BindingBudget,
  { features, attachments, blockSize }: FineShape,
  variant: FineVariant,
): KernelSource {
  return userKernelSource('fragment', pipeline.fragment?.shader, {
    file: 'fine/fine',
    values: {
      ...features,
      ...variant,
      ...operationOrder(pipeline, variant.trace),
      ...sampleValues(pipeline),
      ...blockValues(blockSize, pipeline.samples),
      ...attachmentValues(pipeline, attachments),
      ...colorOutputValues(pipeline, features),
      ...traceValues(),
      lanes: features.quads ? 4 : 1,
      varyings: varyingValues(pipeline),
      staticState: staticStateValues(pipeline),
    },
    storage: [...SCRATCH_STORAGE, ...attachmentBuffers(attachments).map(() => 'storage' as const)],
    userEntries,
  });
}
