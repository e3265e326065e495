// The rules on the state of the fragment operations.
import type { ColorFormat } from '../formats/color-formats.js';
import { writesDepth, writesStencil } from './draw-state.js';
import { hasMixedSamples, readsAttachments, sampleShadingShare } from './multisample.js';
import { colorTargets, type PipelineState } from './pipeline-state.js';
import { DRAW, PIPELINE, type Rule } from './rule.js';

export function canHoldCoverage({ channels, scalar }: ColorFormat): boolean {
  return channels.length === 1 && scalar !== 'f32';
}

function isOutsideDepthRange({ depthStencil }: PipelineState, depth: number): boolean {
  return !depthStencil?.depthRangeUnrestricted && (depth < 0 || depth > 1);
}

function depthBoundRule(index: 0 | 1, name: string, vuid: string): Rule {
  return {
    reads: ['depthBounds'],
    atCreation: `${PIPELINE}-pDynamicStates-02510`,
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

export const OPERATION_RULES: readonly Rule[] = [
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
      fragment.earlyFragmentTests &&
      writesDepth(state) &&
      'depthAttachmentRead with earlyFragmentTests needs depthWriteEnabled to be false',
  },
  {
    reads: ['stencilTestEnable', 'stencilOp', 'stencilWriteMask'],
    atCreation: `${PIPELINE}-pStages-08712`,
    atDraw: `${DRAW}-pDynamicStates-08716`,
    check: ({ fragment }, state) =>
      !!fragment?.shader.effects.readsStencil &&
      fragment.earlyFragmentTests &&
      writesStencil(state) &&
      "stencilAttachmentRead with earlyFragmentTests needs a stencil write mask of 0, or only 'keep' operations",
  },
  {
    reads: [],
    check(pipeline) {
      const share = sampleShadingShare(pipeline);
      return (
        readsAttachments(pipeline) &&
        share > 0 &&
        share < 1 &&
        `multisample.minSampleShading is ${share}, but must be 0 or 1 for a shader that reads attachments`
      );
    },
  },
];
