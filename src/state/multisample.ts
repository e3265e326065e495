import { SAMPLE_COUNTS } from '../limits.js';
import {
  checkBoolean,
  checkInteger,
  checkMembers,
  checkNumber,
  checkOneOf,
  MAX_U32,
  orNull,
} from '../validation/checks.js';
import { refuse } from '../validation/error.js';
import { colorTargets, type Checked, type PipelineState } from './pipeline-state.js';
import { checkSampleLocations } from './sample-locations.js';

type Multisample = Pick<PipelineState, 'samples' | 'colorSamples' | 'minSampleShading'>;

const MEMBERS = [
  'count',
  'colorSampleCount',
  'mask',
  'minSampleShading',
  'alphaToCoverageEnabled',
  'alphaToOneEnabled',
  'sampleLocations',
] as const;

export function checkMultisample(value: unknown): Checked<Multisample> {
  const given = checkMembers('multisample', value, MEMBERS);
  const samples = checkOneOf('multisample.count', given.count ?? 1, SAMPLE_COUNTS);
  const path = 'multisample.colorSampleCount';
  const colorSamples = checkOneOf(path, given.colorSampleCount ?? samples, SAMPLE_COUNTS);
  if (colorSamples > samples) {
    const allowed = `at most multisample.count, which is ${samples}`;
    refuse(path, colorSamples, allowed, 'VUID-VkGraphicsPipelineCreateInfo-subpass-01412');
  }
  const minSampleShading = checkNumber(
    'multisample.minSampleShading',
    given.minSampleShading ?? 0,
    0,
    1,
    'VUID-VkPipelineMultisampleStateCreateInfo-minSampleShading-00786',
  );
  const grid = orNull(checkSampleLocations)('multisample.sampleLocations', given.sampleLocations);
  const isOn = (name: keyof typeof given): boolean =>
    checkBoolean(`multisample.${name}`, given[name] ?? false);
  return {
    fixed: { samples, colorSamples, minSampleShading },
    state: {
      sampleMask: { samples, mask: checkInteger('multisample.mask', given.mask ?? MAX_U32) },
      alphaToCoverageEnable: isOn('alphaToCoverageEnabled'),
      alphaToOneEnable: isOn('alphaToOneEnabled'),
      ...(grid && { sampleLocationsEnable: true, sampleLocations: grid }),
    },
  };
}

export function hasMixedSamples(pipeline: PipelineState): boolean {
  return pipeline.colorSamples < pipeline.samples && colorTargets(pipeline).length > 0;
}

/** Whether the shader's inputs turn sample shading on, at 1. */
export function shaderReadsSamples({ fragment }: PipelineState): boolean {
  if (!fragment) return false;
  const { builtins, locations, barycentrics } = fragment.shader.inputs;
  return (
    builtins.has('sample_index') ||
    builtins.has('sample_position') ||
    [...locations, ...barycentrics].some(({ sampling }) => sampling === 'sample')
  );
}

/** The invocations that `share` of the samples asks for: a power of two, and at most M. */
export function invocationsFor(pipeline: PipelineState, share: number): number {
  const asked = Math.max(Math.ceil(Math.fround(share) * pipeline.samples), 1);
  const most = hasMixedSamples(pipeline) ? pipeline.colorSamples : pipeline.samples;
  return Math.min(2 ** Math.ceil(Math.log2(asked)), most);
}

export function sampleShadingShare(pipeline: PipelineState): number {
  if (!pipeline.fragment) return 0;
  return shaderReadsSamples(pipeline) ? 1 : pipeline.minSampleShading;
}

export function readsAttachments({ fragment }: PipelineState): boolean {
  const effects = fragment?.shader.effects;
  return !!effects && (effects.colorReads.length > 0 || effects.readsDepth || effects.readsStencil);
}
