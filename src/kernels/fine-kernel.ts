import type { KernelSource } from '../gpu/kernel.js';
import { TILE_SIZE } from '../limits.js';
import { range } from '../math.js';
import type { Rate } from '../state/final-rate.js';
import type { PipelineState } from '../state/pipeline-state.js';
import type { TemplateValues } from '../templates/expand.js';
import { SCRATCH, SCRATCH_AND_OUTPUT } from '../templates/fixed-kernels.js';
import {
  attachmentBuffers,
  attachmentValues,
  planAttachments,
  type AttachmentPlan,
} from './attachment-plan.js';
import { blockValues } from './block-values.js';
import { colorOutputValues } from './color-output-values.js';
import { stateMemberValues } from './draw-state-record.js';
import {
  fineFeatures,
  type FineFeatures,
  type FineRole,
  type FineVariant,
} from './fine-features.js';
import { operationOrder } from './operation-order.js';
import { rasterizationValues } from './rasterization-values.js';
import { possibleRates, rateValues } from './rate-values.js';
import { mayStopEarly, threadWork, type ThreadWork } from './thread-work.js';
import { traceValues } from './trace-values.js';
import type { Settings } from './tuning.js';
import { userKernelSource, type BindingBudget, type TabledResources } from './user-kernel.js';

const MAX_FRAGMENT_PIXELS = 16;
const QUAD_LANES = 4;

/** What planning must know of a fine kernel. */
export interface FineShape extends ThreadWork {
  readonly features: FineFeatures;
  readonly attachments: AttachmentPlan;
  readonly rates: readonly Rate[];
  /** See shaders/binning/order-tiles.wgsl. */
  readonly ordersTiles: boolean;
  /** For a resolve by copy, which skips the tiles that stay as they were cleared. */
  readonly marksTouchedTiles: boolean;
  /** See shaders/fine/draw-fragments.wgsl. */
  readonly reloadsPrimitive: boolean;
}

export function fineShape(
  pipeline: PipelineState,
  variant: FineVariant,
  role: FineRole,
  budget: BindingBudget,
  tuning: Settings,
): FineShape {
  const rates = possibleRates(pipeline);
  const features = fineFeatures(pipeline, variant, role, rates, tuning.fastPaths);
  const attachments = planAttachments(pipeline, features, budget.freeStorage);
  const work = threadWork(pipeline, features, tuning);
  // Smaller blocks put the threads that run in step into one tile.
  const ordersTiles = tuning.fastPaths && tuning.blockSize === TILE_SIZE;
  const marksTouchedTiles = tuning.fastPaths && tuning.prefersCopies;
  const reloadsPrimitive = features.shadesVisible && tuning.savesRegisters;
  return {
    features,
    attachments,
    rates,
    ordersTiles,
    marksTouchedTiles,
    reloadsPrimitive,
    ...work,
  };
}

/** The widths of a fragment's masks. */
function maskValues(
  pipeline: PipelineState,
  features: FineFeatures,
  pixels: number,
): TemplateValues {
  const { samples, colorSamples } = pipeline;
  return {
    samples,
    colorSamples,
    reducedSamples: features.mixedSamples ? colorSamples : samples,
    coverageBits: pixels * samples,
    colorCoverageBits: pixels * colorSamples,
    maxFragmentArea: pixels,
    pixelIndices: range(pixels),
    colorSampleIndices: range(pixels * colorSamples),
    copies: features.densityMap ? MAX_FRAGMENT_PIXELS : 1,
    lanes: features.holdsQuad ? QUAD_LANES : 1,
    quadLanes: QUAD_LANES,
    pendingBits: Math.min(QUAD_LANES * colorSamples, 32),
  };
}

function labelOf({ defersShading, shadesVisible }: FineFeatures): string {
  if (defersShading) return 'visibility';
  return shadesVisible ? 'fragment stage, deferred' : 'fragment stage';
}

export function fineKernelSource(
  pipeline: PipelineState,
  { userEntries, bindsParameters }: BindingBudget,
  shape: FineShape,
  tabled: TabledResources,
): KernelSource {
  const { features, attachments, rates, blockSize } = shape;
  const { defersShading, shadesVisible } = features;
  const pixels = features.coarse ? Math.max(...rates.map(({ size }) => size[0] * size[1])) : 1;
  return userKernelSource('fragment', pipeline.fragment?.shader, tabled, {
    file: shadesVisible ? 'visibility/shade' : 'fine/fine',
    label: labelOf(features),
    values: {
      ...features,
      atomicBins: defersShading,
      // A trace reports a fragment that has lost its samples, and a held quad needs it as a helper.
      dropsUncovered: !features.trace && !features.holdsQuad,
      marksTouchedTiles: shape.marksTouchedTiles,
      reloadsPrimitive: shape.reloadsPrimitive,
      threadsPerTile: shape.threadsPerTile,
      slotsPerDispatch: shape.slotsPerDispatch,
      mayStopEarly: mayStopEarly(shape),
      ...operationOrder(pipeline, features.observed),
      ...maskValues(pipeline, features, pixels),
      ...rasterizationValues(pipeline, !shadesVisible),
      ...blockValues(pipeline, features, blockSize),
      ...attachmentValues(pipeline, features, attachments, pixels * pipeline.colorSamples),
      ...colorOutputValues(pipeline, features),
      ...traceValues(pipeline, attachments),
      ...rateValues(pipeline, rates, features),
      stateMembers: stateMemberValues(pipeline),
    },
    storage: [
      ...(defersShading ? SCRATCH_AND_OUTPUT : SCRATCH),
      ...attachmentBuffers(attachments).map(() => 'storage' as const),
    ],
    userEntries,
    bindsParameters,
  });
}
