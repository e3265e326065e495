// Copies a program's pipeline descriptor, and turns the copy into the rasterizer's or the device's.
import type { MultisampleState, RenderPipelineDescriptor } from '../../index.js';
import type {
  PipelineExtensions,
  WrappedPipelineDescriptor,
  WrappedShaderlessDescriptor,
} from '../api.js';
import { asGiven, dictionary, nullable, sequence, toDouble, toFloat } from '../dictionary.js';
import { toI32, toInterface, toLabel, toU32, toU64 } from '../dictionary.js';
import { samplesFor, type Host } from '../host.js';
import { checkSampleCount } from '../options.js';
import { layoutForDevice } from '../twins/hidden-rules.js';
import { explicitEntries, layoutForRendering, toPipelineLayout } from './layouts.js';
import { moduleForDevice, moduleForRendering } from './shader-modules.js';

export type GivenDescriptor = WrappedPipelineDescriptor | WrappedShaderlessDescriptor;

/** One copy, as WebGPU reads it and with our members and the defaults. */
export interface PipelineDescriptors {
  readonly plain: GPURenderPipelineDescriptor;
  readonly extended: WrappedPipelineDescriptor;
}

const stage = {
  module: (module: GPUShaderModule) => toInterface(module, 'GPUShaderModule'),
  entryPoint: String,
  constants: (constants: object) =>
    Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, toDouble(value)])),
};
const attribute = dictionary(
  { format: String, offset: toU64, shaderLocation: toU32 },
  [],
  ['format', 'offset', 'shaderLocation'],
);
const buffer = dictionary(
  { arrayStride: toU64, attributes: sequence(attribute), stepMode: String },
  [],
  ['arrayStride', 'attributes'],
);
const blendComponent = dictionary({ operation: String, srcFactor: String, dstFactor: String });
const blend = dictionary({ color: blendComponent, alpha: blendComponent }, [], ['color', 'alpha']);

/** In each dictionary the converted members are WebGPU's, and those of `ours` are the core's. */
function descriptorCopier<Result>(withOurs: boolean): (given: object) => Result {
  const ours = (...names: string[]): string[] => (withOurs ? names : []);
  const target = dictionary({ format: String, blend, writeMask: toU32 }, ours('advancedBlend'), [
    'format',
  ]);
  const face = dictionary(
    { compare: String, failOp: String, depthFailOp: String, passOp: String },
    ours('compareMask', 'writeMask', 'reference'),
  );
  return dictionary<Result>(
    {
      label: toLabel,
      layout: toPipelineLayout,
      vertex: dictionary({ ...stage, buffers: sequence(nullable(buffer)) }, [], ['module']),
      fragment: dictionary(
        { ...stage, targets: sequence(nullable(target)) },
        ours(
          ...['logicOp', 'earlyFragmentTests', 'earlyAndLateFragmentTests', 'postDepthCoverage'],
          ...[
            'overrideCoverage',
            'positionAtCenter',
            'depthLayout',
            'stencilRefLayout',
            'interlock',
          ],
        ),
        ['targets'],
      ),
      primitive: dictionary(
        {
          topology: String,
          stripIndexFormat: String,
          frontFace: String,
          cullMode: String,
          unclippedDepth: Boolean,
        },
        ours(
          ...['depthClamp', 'polygonMode', 'lineWidth', 'lineMode', 'lineStipple'],
          ...['conservative', 'provokingVertex'],
        ),
      ),
      depthStencil: dictionary(
        {
          format: String,
          depthWriteEnabled: Boolean,
          depthCompare: String,
          stencilFront: face,
          stencilBack: face,
          stencilReadMask: toU32,
          stencilWriteMask: toU32,
          depthBias: toI32,
          depthBiasSlopeScale: toFloat,
          depthBiasClamp: toFloat,
        },
        ours('depthBounds', 'depthRangeUnrestricted'),
        ['format'],
      ),
      multisample: dictionary(
        { count: toU32, mask: toU32, alphaToCoverageEnabled: Boolean },
        ours('colorSampleCount', 'minSampleShading', 'alphaToOneEnabled', 'sampleLocations'),
      ),
      ...(withOurs ? { dynamicState: sequence(asGiven) } : {}),
    },
    ours(
      ...['discardRectangles', 'viewportCount', 'scissors', 'exclusiveScissors'],
      ...['representativeFragmentTest', 'coverageToColor', 'coverageReduction'],
      ...['coverageModulation', 'shadingRateImage', 'fragmentShadingRate'],
    ),
    ['layout', 'vertex'],
  );
}

const copyPlain = descriptorCopier<GPURenderPipelineDescriptor>(false);
const copyExtended = descriptorCopier<WrappedPipelineDescriptor>(true);

/** A default adds no depth or stencil state, and says nothing of a fragment stage with no shader. */
function withDefaults(
  given: WrappedPipelineDescriptor,
  defaults: PipelineExtensions,
): WrappedPipelineDescriptor {
  return {
    ...defaults,
    ...given,
    primitive: { ...defaults.primitive, ...given.primitive },
    multisample: { ...defaults.multisample, ...given.multisample },
    fragment: given.fragment?.module ? { ...defaults.fragment, ...given.fragment } : given.fragment,
    depthStencil: given.depthStencil && { ...defaults.depthStencil, ...given.depthStencil },
  };
}

/** WebGPU requires the module, so its absence is a mistake unless the targets have another use. */
function checkFragmentModule({
  fragment,
  coverageToColor,
  dynamicState = [],
}: WrappedPipelineDescriptor): void {
  if (!fragment || fragment.module || coverageToColor) return;
  if (![...dynamicState].includes('coverageToColorEnable')) {
    throw new TypeError('fragment.module is required, unless the pipeline has coverageToColor');
  }
}

export function copyPipelineDescriptor(host: Host, given: GivenDescriptor): PipelineDescriptors {
  const { pipelineDefaults: choice, isStrict } = host;
  const own = isStrict ? (copyPlain(given) as WrappedPipelineDescriptor) : copyExtended(given);
  const defaults =
    typeof choice === 'function' ? choice(given as WrappedPipelineDescriptor) : choice;
  const extended = withDefaults(own, defaults ?? {});
  checkFragmentModule(isStrict ? own : extended);
  return { plain: copyPlain(isStrict ? withDefaults(own, {}) : extended), extended };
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
  checkSampleCount('multisample.count', asked);
  const count = samplesFor(host, asked, false);
  return {
    ...given,
    count,
    colorSampleCount: samplesFor(host, colorSampleCount, true),
    mask: mask === undefined || count === asked ? mask : repeatMask(mask, asked, count),
  };
}

export function descriptorForKernels(
  host: Host,
  given: WrappedPipelineDescriptor,
): RenderPipelineDescriptor {
  const { layout, vertex, fragment, multisample } = given;
  return {
    ...given,
    layout: layoutForRendering(layout),
    vertex: { ...vertex, module: moduleForRendering(vertex.module) },
    fragment: fragment?.module
      ? {
          ...fragment,
          positionAtCenter: fragment.positionAtCenter ?? true,
          module: moduleForRendering(fragment.module),
        }
      : (fragment as RenderPipelineDescriptor['fragment']),
    multisample: withSampleCounts(host, multisample),
  };
}

export function descriptorForDevice(
  host: Host,
  given: GPURenderPipelineDescriptor,
): GPURenderPipelineDescriptor {
  const { layout, vertex, fragment } = given;
  return {
    ...given,
    layout: layoutForDevice(host, layout, { vertex, fragment }, (at) =>
      explicitEntries(layout, at),
    ),
    vertex: { ...vertex, module: moduleForDevice(vertex.module) },
    fragment: fragment && { ...fragment, module: moduleForDevice(fragment.module) },
  };
}
