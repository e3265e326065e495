// Whether a pipeline can draw into a pass's attachments.
import type { DynamicStateName } from '../api/pipeline-descriptor.js';
import { DEPTH_STENCIL_SLOT } from '../kernels/attachment-plan.js';
import { MAX_COLOR_ATTACHMENTS } from '../limits.js';
import {
  usesDepthStencil,
  writesDepth,
  writesStencil,
  type DrawState,
} from '../state/draw-state.js';
import { writesPrimitiveRate, type PipelineState } from '../state/pipeline-state.js';
import { fail } from '../validation/error.js';
import { attachmentPath } from './check-attachment-set.js';
import { attachmentAt, type Framebuffer } from './framebuffer.js';

const DEPTH_STENCIL_STATES: readonly DynamicStateName[] = [
  'depthBoundsTestEnable',
  'depthTestEnable',
  'depthCompareOp',
  'depthWriteEnable',
  'stencilTestEnable',
  'stencilOp',
  'stencilWriteMask',
];

function checkFormat(framebuffer: Framebuffer, slot: number, path: string, format?: string): void {
  const actual = attachmentAt(framebuffer, slot)?.format;
  if (actual !== format) {
    const pass = `the pass's ${attachmentPath({ slot })} is ${actual ?? 'absent'}`;
    fail(`The pipeline's ${path} is ${format ?? 'absent'}, but ${pass}`);
  }
}

/** With no list of targets, a pipeline leaves any colour attachments as they are. */
function checkColorAttachments(framebuffer: Framebuffer, pipeline: PipelineState): void {
  const { targets, samples, colorSamples } = pipeline;
  for (let slot = 0; slot < MAX_COLOR_ATTACHMENTS; slot++) {
    const format = targets?.find(({ location }) => location === slot)?.format;
    if (targets) checkFormat(framebuffer, slot, `fragment.targets[${slot}]`, format?.name);
    const count = attachmentAt(framebuffer, slot)?.sampleCount;
    if (count === undefined) continue;
    const has = `the pass's colorAttachments[${slot}] has sampleCount ${count}`;
    if (count > samples) {
      const vuid = 'VUID-VkGraphicsPipelineCreateInfo-subpass-01412';
      fail(`The pipeline's multisample.count is ${samples}, but ${has}`, vuid);
    }
    if (targets && count !== colorSamples) {
      fail(`The pipeline's multisample.colorSampleCount is ${colorSamples}, but ${has}`);
    }
  }
}

/** As in WebGPU, the stencil operations of a culled face write nothing. */
function drawnFaces({ primitive, staticState, dynamic }: PipelineState): (0 | 1)[] {
  const culled = dynamic.has('cullMode') ? 'none' : staticState.cullMode;
  // Lines and points face the front, whatever is culled.
  const hasFront = primitive.topology.corners < 3 || !culled.includes('front');
  return ([0, 1] as const).filter((face) => (face === 0 ? hasFront : !culled.includes('back')));
}

function checkDepthStencilUse(
  framebuffer: Framebuffer,
  pipeline: PipelineState,
  state: DrawState,
  vuid: string,
): void {
  const count = attachmentAt(framebuffer, DEPTH_STENCIL_SLOT)?.sampleCount ?? pipeline.samples;
  const effects = pipeline.fragment?.shader.effects;
  const isUsed = usesDepthStencil(state) || effects?.readsDepth || effects?.readsStencil;
  if (isUsed && count !== pipeline.samples) {
    const has = `the pass's depthStencilAttachment has sampleCount ${count}`;
    fail(`The pipeline's multisample.count is ${pipeline.samples}, but ${has}`, vuid);
  }
  if (framebuffer.depthReadOnly && writesDepth(state)) {
    fail('The pipeline writes depth, but the pass has depthReadOnly', 'VUID-vkCmdDraw-None-06886');
  }
  if (framebuffer.stencilReadOnly && writesStencil(state, drawnFaces(pipeline))) {
    fail(
      'The pipeline writes stencil, but the pass has stencilReadOnly',
      'VUID-vkCmdDraw-None-06887',
    );
  }
}

function hasDynamicDepthStencil({ dynamic }: PipelineState): boolean {
  return DEPTH_STENCIL_STATES.some((name) => dynamic.has(name));
}

function checkPassFeatures({ viewMask, densityMap }: Framebuffer, pipeline: PipelineState): void {
  if (viewMask && pipeline.vertex.shader.outputs.builtins.has('layer')) {
    fail(
      "The vertex shader writes @builtin(layer), which the pass's viewMask excludes",
      'VUID-VkGraphicsPipelineCreateInfo-renderPass-07717',
    );
  }
  if (!densityMap) return;
  const vuid = 'VUID-VkDeviceCreateInfo-fragmentDensityMap';
  const excludes = "The pass's fragmentDensityMap excludes the pipeline's";
  if (pipeline.hasFragmentShadingRate) fail(`${excludes} fragmentShadingRate`, `${vuid}-04481`);
  if (writesPrimitiveRate(pipeline))
    fail(`${excludes} @builtin(primitive_shading_rate)`, `${vuid}-04482`);
}

function checkRateImageFits({ rateAttachment, densityMap }: Framebuffer, state: DrawState): void {
  if (!state.shadingRateImageEnable) return;
  const excludes = "The pipeline's shadingRateImage excludes the pass's";
  if (rateAttachment)
    fail(
      `${excludes} fragmentShadingRateAttachment`,
      'VUID-VkDeviceCreateInfo-shadingRateImage-04480',
    );
  if (densityMap) fail(`${excludes} fragmentDensityMap`);
}

export function checkPipelineFits(framebuffer: Framebuffer, pipeline: PipelineState): void {
  checkPassFeatures(framebuffer, pipeline);
  if (!pipeline.dynamic.has('shadingRateImageEnable'))
    checkRateImageFits(framebuffer, pipeline.staticState);
  checkColorAttachments(framebuffer, pipeline);
  const format = pipeline.depthStencil?.format.name;
  checkFormat(framebuffer, DEPTH_STENCIL_SLOT, 'depthStencil.format', format);
  if (!hasDynamicDepthStencil(pipeline)) {
    const vuid = 'VUID-VkGraphicsPipelineCreateInfo-subpass-01411';
    checkDepthStencilUse(framebuffer, pipeline, pipeline.staticState, vuid);
  }
}

export function checkStateFits(
  framebuffer: Framebuffer,
  pipeline: PipelineState,
  state: DrawState,
): void {
  checkRateImageFits(framebuffer, state);
  if (hasDynamicDepthStencil(pipeline)) {
    checkDepthStencilUse(framebuffer, pipeline, state, 'VUID-vkCmdDraw-rasterizationSamples-07489');
  }
}
