// Vulkan's rules that tie several states together. A rule is checked when the pipeline is created if
// all the state that it reads is static, and at each draw if not.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import type { ColorFormat } from '../formats/color-formats.js';
import { fail } from '../validation/error.js';
import { writesDepth, writesStencil, type DrawState } from './draw-state.js';
import { hasEarlyTests } from './fragment-stage.js';
import { hasMixedSamples, sampleShadingShare } from './multisample.js';
import { colorTargets, type PipelineState } from './pipeline-state.js';

export interface Rule {
  readonly reads: readonly DynamicStateName[];
  readonly atCreation?: string;
  readonly atDraw?: string;
  /** The message if the rule is broken. */
  check(pipeline: PipelineState, state: DrawState): string | false;
}

const PIPELINE = 'VUID-VkGraphicsPipelineCreateInfo';
const DRAW = 'VUID-vkCmdDraw';

export function canHoldCoverage({ channels, scalar }: ColorFormat): boolean {
  return channels.length === 1 && scalar !== 'f32';
}

function isOutsideDepthRange({ depthStencil }: PipelineState, depth: number): boolean {
  return !depthStencil?.depthRangeUnrestricted && (depth < 0 || depth > 1);
}

function depthBoundRule(index: 0 | 1, name: string, vuid: string): Rule {
  return {
    reads: ['depthBounds'],
    atCreation: vuid,
    atDraw: vuid,
    check: (pipeline, { depthBounds }) =>
      isOutsideDepthRange(pipeline, depthBounds[index]) &&
      `depthBounds.${name} is ${depthBounds[index]}, but must be from 0 to 1 without depthStencil.depthRangeUnrestricted`,
  };
}

function viewportDepthRule(name: 'minDepth' | 'maxDepth', vuid: string): Rule {
  return {
    reads: ['viewport'],
    atDraw: vuid,
    check(pipeline, { viewport }) {
      const outside = viewport.find((it) => isOutsideDepthRange(pipeline, it[name]));
      return (
        outside !== undefined &&
        `The viewport's ${name} is ${outside[name]}, but must be from 0 to 1 without depthStencil.depthRangeUnrestricted`
      );
    },
  };
}

const RULES: readonly Rule[] = [
  depthBoundRule(0, 'min', 'VUID-vkCmdSetDepthBounds-minDepthBounds-00600'),
  depthBoundRule(1, 'max', 'VUID-vkCmdSetDepthBounds-maxDepthBounds-00601'),
  viewportDepthRule('minDepth', 'VUID-VkViewport-minDepth-01234'),
  viewportDepthRule('maxDepth', 'VUID-VkViewport-maxDepth-01235'),
  {
    reads: ['sampleMask'],
    atDraw: `${DRAW}-samples-07472`,
    check: ({ samples }, { sampleMask }) =>
      sampleMask.samples < samples &&
      `setSampleMask was given ${sampleMask.samples} samples, but multisample.count is ${samples}`,
  },
  {
    reads: ['coverageReductionMode'],
    atCreation: 'VUID-VkPipelineMultisampleStateCreateInfo-rasterizationSamples-01415',
    atDraw: `${DRAW}-rasterizationSamples-07494`,
    check: (pipeline, state) =>
      hasMixedSamples(pipeline) &&
      sampleShadingShare(pipeline) > 0 &&
      state.coverageReductionMode === 'merge' &&
      `Sample shading (minSampleShading, or a per-sample input) with multisample.count ${pipeline.samples} above colorSampleCount ${pipeline.colorSamples} needs coverageReduction 'truncate', not 'merge'`,
  },
  {
    reads: ['coverageModulationTableEnable', 'coverageModulationTable'],
    atCreation:
      'VUID-VkPipelineCoverageModulationStateCreateInfoNV-coverageModulationTableEnable-01405',
    atDraw: `${DRAW}-coverageModulationTableEnable-07488`,
    check: ({ samples, colorSamples }, state) =>
      state.coverageModulationTableEnable &&
      state.coverageModulationTable.length !== samples / colorSamples &&
      `coverageModulation.table has ${state.coverageModulationTable.length} entries, but must have count / colorSampleCount = ${samples / colorSamples}`,
  },
  {
    reads: ['coverageToColorEnable', 'coverageToColorLocation'],
    atCreation: 'VUID-VkPipelineCoverageToColorStateCreateInfoNV-coverageToColorEnable-01404',
    atDraw: `${DRAW}-coverageToColorEnable-07490`,
    check(pipeline, { coverageToColorEnable, coverageToColorLocation: location }) {
      const format = colorTargets(pipeline).find((it) => it.location === location)?.format;
      return (
        coverageToColorEnable &&
        !(format && canHoldCoverage(format)) &&
        `coverageToColor.location is ${location}, which has ${format?.name ?? 'no target'}, but must have r8, r16 or r32, uint or sint`
      );
    },
  },
  {
    reads: ['alphaToCoverageEnable'],
    atCreation: `${PIPELINE}-alphaToCoverageEnable-08891`,
    atDraw: `${DRAW}-alphaToCoverageEnable-08919`,
    check: ({ fragment }, state) =>
      state.alphaToCoverageEnable &&
      !fragment?.shader.outputs.locations.some((it) => it.location === 0 && it.components === 4) &&
      'alphaToCoverageEnabled is true, so the fragment shader must write alpha to @location(0)',
  },
  {
    reads: ['depthTestEnable', 'depthWriteEnable'],
    atCreation: `${PIPELINE}-pStages-08711`,
    atDraw: `${DRAW}-pDynamicStates-08715`,
    check: ({ fragment }, state) =>
      !!fragment?.shader.effects.readsDepth &&
      hasEarlyTests(fragment) &&
      writesDepth(state) &&
      'depthAttachmentRead with earlyFragmentTests needs depthWriteEnabled to be false',
  },
  {
    reads: ['stencilTestEnable', 'stencilOp', 'stencilWriteMask'],
    atCreation: `${PIPELINE}-pStages-08712`,
    atDraw: `${DRAW}-pDynamicStates-08716`,
    check: ({ fragment }, state) =>
      !!fragment?.shader.effects.readsStencil &&
      hasEarlyTests(fragment) &&
      writesStencil(state) &&
      "stencilAttachmentRead with earlyFragmentTests needs a stencil write mask of 0, or only 'keep' operations",
  },
  {
    reads: [],
    check(pipeline) {
      const effects = pipeline.fragment?.shader.effects;
      const share = sampleShadingShare(pipeline);
      return (
        !!(effects?.colorReads.length || effects?.readsDepth || effects?.readsStencil) &&
        share > 0 &&
        share < 1 &&
        `multisample.minSampleShading is ${share}, but must be 0 or 1 for a shader that reads attachments`
      );
    },
  },
];

function isDynamic({ dynamic }: PipelineState, { reads }: Rule): boolean {
  // Only a pass has viewports, whether or not the pipeline lists them.
  return reads.some((name) => name === 'viewport' || dynamic.has(name));
}

export function checkStaticUsage(pipeline: PipelineState): void {
  for (const rule of RULES) {
    const message = !isDynamic(pipeline, rule) && rule.check(pipeline, pipeline.staticState);
    if (message) fail(message, rule.atCreation);
  }
}

export function checkDynamicUsage(pipeline: PipelineState, state: DrawState): void {
  for (const rule of RULES) {
    const message = isDynamic(pipeline, rule) && rule.check(pipeline, state);
    if (message) fail(message, rule.atDraw);
  }
}
