// The device answers only later whether it takes a pipeline, and a pass must choose its side now. So
// this lists what the kernels can do beyond it. Anything else that is wrong goes to the device.
import type { WrappedPipelineDescriptor } from '../api.js';
import { samplesFor, type Host } from '../host.js';
import type { PipelineDescriptors } from '../resources/pipeline-descriptor.js';
import { moduleRecord } from '../resources/shader-modules.js';
import { blendsNatively, fitsNativePass } from './formats.js';

/** Deeper than any descriptor, and yet an end to one that holds itself. */
const MAX_DEPTH = 8;

function countValues(value: unknown, depth = 0): number {
  if (typeof value !== 'object' || value === null || depth > MAX_DEPTH)
    return Number(value != null);
  return Object.values(value).reduce<number>((sum, it) => sum + countValues(it, depth + 1), 0);
}

/** Whether it has one of our members. Some say something even when they are empty. */
function hasOurMembers({ plain, extended }: PipelineDescriptors): boolean {
  const isOurs = ([name, value]: [string, unknown]): boolean =>
    !(name in plain) && name !== 'dynamicState' && value != null;
  return (
    countValues(extended) > countValues(plain) ||
    Object.entries(extended).some(isOurs) ||
    extended.primitive?.conservative != null
  );
}

/** Whether WebGPU's own members hold something that the device would not even convert. */
export function hasOurWords(
  { device }: Host,
  { primitive, fragment }: WrappedPipelineDescriptor,
): boolean {
  const blends = [...(fragment?.targets ?? [])].map((target) => target?.blend);
  return (
    primitive?.topology === 'triangle-fan' ||
    primitive?.cullMode === 'front-and-back' ||
    (fragment !== undefined && !fragment.module) ||
    (JSON.stringify(blends).includes('src1') && !device.features.has('dual-source-blending'))
  );
}

function shaderNeedsKernels(
  host: Host,
  stage: 'vertex' | 'fragment',
  state?: GPUProgrammableStage,
): boolean {
  const module = state && moduleRecord(state.module);
  if (!module || host.isStrict) return false;
  if (!module.isPlain && module.summarize(stage, state.entryPoint)?.usesExtension) return true;
  if (stage === 'vertex') return false;
  const isBeyond = (location: number): boolean =>
    location >= host.device.limits.maxInterStageShaderVariables;
  // The search spares most shaders a parse, but it also finds vertex attributes and comments.
  const mentioned = Array.from(module.code.matchAll(/@location\(\s*(\d+)/g), ([, it]) =>
    Number(it),
  );
  return (
    mentioned.some(isBeyond) &&
    !!module.summarize(stage, state.entryPoint)?.locations.some(isBeyond)
  );
}

function passesDeviceLimits({ device }: Host, { vertex }: GPURenderPipelineDescriptor): boolean {
  const { maxVertexBuffers, maxVertexAttributes } = device.limits;
  const buffers = [...(vertex.buffers ?? [])];
  const attributes = buffers.flatMap((buffer) => [...(buffer?.attributes ?? [])]);
  return (
    buffers.length > maxVertexBuffers ||
    attributes.some((it) => it.shaderLocation >= maxVertexAttributes)
  );
}

/** The kernels give a default to what WebGPU requires, and take a bias on any primitive. */
function hasLooseDepthState({ depthStencil, primitive }: GPURenderPipelineDescriptor): boolean {
  if (!depthStencil?.format.includes('depth')) return false;
  const { depthWriteEnabled, depthCompare, stencilFront, stencilBack } = depthStencil;
  const usesTest =
    depthWriteEnabled ||
    [stencilFront, stencilBack].some((it) => (it?.depthFailOp ?? 'keep') !== 'keep');
  const isBiased = !!(
    depthStencil.depthBias ||
    depthStencil.depthBiasSlopeScale ||
    depthStencil.depthBiasClamp
  );
  return (
    depthWriteEnabled === undefined ||
    (usesTest && depthCompare === undefined) ||
    (isBiased && /^(point|line)/.test(primitive?.topology ?? ''))
  );
}

export function needsKernels(host: Host, descriptors: PipelineDescriptors): boolean {
  const { plain, extended } = descriptors;
  const { vertex, fragment, depthStencil, primitive, multisample } = plain;
  const count = multisample?.count ?? 1;
  const targets = [...(fragment?.targets ?? [])];
  if (hasOurMembers(descriptors)) return true;
  // What else lies beyond the device is then for the device to refuse.
  if (host.isStrict)
    return (
      samplesFor(host, count, targets.some(Boolean)) !== count ||
      samplesFor(host, count, false) !== count
    );
  return (
    hasOurWords(host, extended) ||
    samplesFor(host, count, false) !== count ||
    !fitsNativePass(
      host,
      targets.map((it) => it?.format),
      depthStencil?.format,
      count,
    ) ||
    targets.some((it) => it?.blend && !blendsNatively(host, it.format)) ||
    (!!primitive?.unclippedDepth && !host.device.features.has('depth-clip-control')) ||
    (!!multisample?.alphaToCoverageEnabled && count === 1) ||
    hasLooseDepthState(plain) ||
    passesDeviceLimits(host, plain) ||
    shaderNeedsKernels(host, 'vertex', vertex) ||
    shaderNeedsKernels(host, 'fragment', fragment)
  );
}
