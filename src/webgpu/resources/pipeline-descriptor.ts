// Turns a program's pipeline descriptor into the rasterizer's, with the options applied.
import type { MultisampleState, RenderPipelineDescriptor } from '../../index.js';
import type {
  PipelineExtensions,
  WrappedPipelineDescriptor,
  WrappedShaderlessDescriptor,
} from '../api.js';
import { asGiven, dictionary, sequence, toInteger } from '../dictionary.js';
import { checkSampleCount, samplesFor, type Host } from '../host.js';
import { layoutForRendering } from './layouts.js';
import { moduleRecord } from './shader-modules.js';

const stage = {
  module: (module: GPUShaderModule) => moduleRecord(module).forRendering(),
  constants: (constants: object) =>
    Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, Number(value)])),
};
const attribute = dictionary({ offset: toInteger, shaderLocation: toInteger }, ['format']);
const buffer = dictionary({ arrayStride: toInteger, attributes: sequence(attribute) }, [
  'stepMode',
]);
const blendComponent = dictionary({}, ['operation', 'srcFactor', 'dstFactor']);
const blend = dictionary({ color: blendComponent, alpha: blendComponent });
const target = dictionary({ blend, writeMask: toInteger }, ['format', 'advancedBlend']);
const face = dictionary({}, [
  ...['compare', 'failOp', 'depthFailOp', 'passOp'],
  ...['compareMask', 'writeMask', 'reference'],
]);

// Where a list has two parts, the first is WebGPU's and the second is ours.
const copyDescriptor = dictionary<RenderPipelineDescriptor>(
  {
    label: String,
    layout: layoutForRendering,
    vertex: dictionary({ ...stage, buffers: sequence(buffer) }, ['entryPoint']),
    fragment: dictionary({ ...stage, targets: sequence(target) }, [
      'entryPoint',
      ...['logicOp', 'earlyFragmentTests', 'earlyAndLateFragmentTests', 'postDepthCoverage'],
      ...['overrideCoverage', 'depthLayout', 'stencilRefLayout', 'interlock'],
    ]),
    primitive: dictionary({ unclippedDepth: Boolean }, [
      ...['topology', 'stripIndexFormat', 'frontFace', 'cullMode'],
      ...['depthClamp', 'polygonMode', 'lineWidth', 'lineMode', 'lineStipple', 'conservative'],
      'provokingVertex',
    ]),
    depthStencil: dictionary(
      {
        depthWriteEnabled: Boolean,
        stencilFront: face,
        stencilBack: face,
        stencilReadMask: toInteger,
        stencilWriteMask: toInteger,
        depthBias: toInteger,
        depthBiasSlopeScale: Number,
        depthBiasClamp: Number,
      },
      ['format', 'depthCompare', 'depthBounds', 'depthRangeUnrestricted'],
    ),
    multisample: dictionary(
      { count: toInteger, mask: toInteger, alphaToCoverageEnabled: Boolean },
      ['colorSampleCount', 'minSampleShading', 'alphaToOneEnabled', 'sampleLocations'],
    ),
    dynamicState: sequence(asGiven),
  },
  [
    ...['discardRectangles', 'viewportCount', 'scissors', 'exclusiveScissors'],
    ...['representativeFragmentTest', 'coverageToColor', 'coverageReduction', 'coverageModulation'],
    ...['shadingRateImage', 'fragmentShadingRate'],
  ],
);

/** A default adds no depth or stencil state, and says nothing of a fragment stage with no shader. */
function withDefaults(
  given: RenderPipelineDescriptor,
  defaults: PipelineExtensions,
): RenderPipelineDescriptor {
  return {
    ...defaults,
    ...given,
    primitive: { ...defaults.primitive, ...given.primitive },
    multisample: { ...defaults.multisample, ...given.multisample },
    fragment: given.fragment?.module ? { ...defaults.fragment, ...given.fragment } : given.fragment,
    depthStencil: given.depthStencil && { ...defaults.depthStencil, ...given.depthStencil },
  };
}

/** Repeats the bits of `from` samples, so that the mask keeps its share of more samples. */
function repeatMask(mask: number, from: number, to: number): number {
  let repeated = 0;
  for (let sample = 0; sample < to; sample++)
    repeated |= ((mask >>> (sample % from)) & 1) << sample;
  return repeated;
}

function withSampleCounts(host: Host, given: MultisampleState = {}): MultisampleState {
  const { count: asked = 1, colorSampleCount = asked, mask } = given;
  checkSampleCount(host.raster, 'multisample.count', asked);
  const count = samplesFor(host, asked, false);
  return {
    ...given,
    count,
    colorSampleCount: samplesFor(host, colorSampleCount, true),
    mask: mask === undefined || count === asked ? mask : repeatMask(mask, asked, count),
  };
}

/** WebGPU requires the module, so its absence is a mistake unless the targets have another use. */
function checkFragmentModule({
  fragment,
  coverageToColor,
  dynamicState = [],
}: RenderPipelineDescriptor): void {
  if (!fragment || fragment.module || coverageToColor) return;
  if (![...dynamicState].includes('coverageToColorEnable')) {
    throw new TypeError('fragment.module is required, unless the pipeline has coverageToColor');
  }
}

export function pipelineDescriptor(
  host: Host,
  given: WrappedPipelineDescriptor | WrappedShaderlessDescriptor,
): RenderPipelineDescriptor {
  const { pipelineDefaults: choice } = host;
  const defaults =
    typeof choice === 'function' ? choice(given as WrappedPipelineDescriptor) : choice;
  const descriptor = withDefaults(copyDescriptor(given), defaults ?? {});
  checkFragmentModule(descriptor);
  return { ...descriptor, multisample: withSampleCounts(host, descriptor.multisample) };
}
