/** Probe features that look at what a fragment shader is given. */
import { exactly, scale, subtract } from '../../reference/interval.js';
import type { Interpolation, Sampling } from '../../reference/shader.js';
import type { Feature } from './probe.js';
import { declareVarying, SMOOTH_VARYINGS, type VaryingName } from './vertex-stage.js';

export function varying(name: VaryingName): Feature {
  const { interpolation, sampling } = SMOOTH_VARYINGS[name];
  return {
    inputs: [declareVarying(name)],
    usesSampleInputs: sampling === 'sample',
    statements: `mixIn(input.${name});`,
    model: (probe) => probe.mixIn(probe.input.varying(name, interpolation, sampling)),
  };
}

export const position: Feature = {
  statements: `mixIn((input.position - vec4f(floor(input.position.xy), 0.0, 0.0)) * vec4f(1.0, 1.0, 1.0, 0.5));`,
  model({ input, mixIn }) {
    const [x, y, z, w] = input.position();
    const inPixel = [subtract(x!, exactly(input.pixel.x)), subtract(y!, exactly(input.pixel.y))];
    mixIn([...inPixel, z!, scale(w!, 0.5)]);
  },
};

export const atCenter = [varying('perspectiveCenter'), varying('linearCenter'), position];
export const atCentroid = [varying('perspectiveCentroid'), varying('linearCentroid')];
export const atSample = [varying('perspectiveSample'), varying('linearSample')];

function barycentric(name: string, interpolation: Interpolation, sampling: Sampling): Feature {
  return {
    inputs: [`@builtin(${name}) @interpolate(${interpolation}, ${sampling}) ${name}: vec3f`],
    usesSampleInputs: sampling === 'sample',
    statements: `mixIn(input.${name}.xyzx);`,
    model({ input, mixIn }) {
      const weights = input.varying('barycentric', interpolation, sampling);
      mixIn([...weights, weights[0]!]);
    },
  };
}

/** Both built-ins, each with its sampling. */
export const barycentrics = (perspective: Sampling, linear = perspective): Feature[] => [
  barycentric('barycentric', 'perspective', perspective),
  barycentric('barycentric_no_perspective', 'linear', linear),
];

export const inputMask: Feature = {
  inputs: ['@builtin(sample_mask) sampleMask: u32'],
  statements: 'observe(input.sampleMask);',
  model: ({ input, observe }) => observe(input.sampleMask),
};

/** Also aims later attachment reads at the invocation's own sample, the only one it may read. */
export const sampleIndex: Feature = {
  always: true,
  usesSampleInputs: true,
  inputs: ['@builtin(sample_index) sampleIndex: u32'],
  statements: 'observe(input.sampleIndex); readSample = input.sampleIndex;',
  model(probe) {
    probe.observe(probe.input.sampleIndex);
    probe.readSample = probe.input.sampleIndex;
  },
};

export const samplePosition: Feature = {
  usesSampleInputs: true,
  inputs: ['@builtin(sample_position) samplePosition: vec2f'],
  statements: 'observe(u32(dot(input.samplePosition, vec2f(256.0, 65536.0))));',
  model: ({ input: { samplePosition }, observe }) =>
    observe(samplePosition[0] * 256 + samplePosition[1] * 65536),
};

export const rate: Feature = {
  inputs: [
    '@builtin(fragment_size) fragmentSize: vec2u',
    '@builtin(invocations_per_pixel) invocations: u32',
  ],
  statements:
    'observe(input.fragmentSize.x + 8u * input.fragmentSize.y + 64u * input.invocations);',
  model: ({ input: { fragmentSize, invocationsPerPixel }, observe }) =>
    observe(fragmentSize[0] + 8 * fragmentSize[1] + 64 * invocationsPerPixel),
};

export const viewIndex: Feature = {
  inputs: ['@builtin(view_index) viewIndex: u32'],
  statements: 'observe(input.viewIndex);',
  model: ({ input, observe }) => observe(input.viewIndex),
};

export const primitiveIndex: Feature = {
  extension: 'primitive_index',
  inputs: ['@builtin(primitive_index) primitiveIndex: u32'],
  statements: 'observe(input.primitiveIndex);',
  model: ({ input, observe }) => observe(input.primitiveIndex),
};

export const fullyCovered: Feature = {
  inputs: ['@builtin(fully_covered) fullyCovered: bool'],
  statements: 'observe(u32(input.fullyCovered));',
  model: ({ input, observe }) => observe(Number(input.fullyCovered())),
};

export const pointCoord: Feature = {
  inputs: ['@builtin(point_coord) pointCoord: vec2f'],
  statements: 'mixIn(input.pointCoord.xyxy);',
  model: ({ input, mixIn }) => mixIn([...input.pointCoord(), ...input.pointCoord()]),
};

/** Needs a float target at location 0 and an integer one at location 1. */
export const colorReads: Feature = {
  readsAttachments: true,
  statements: /* wgsl */ `
    mixIn(colorAttachmentRead(0, readSample % knobs.colorSamples).gbar);
    observe(u32(colorAttachmentRead(1, readSample % knobs.colorSamples).r));`,
  model({ input, knobs, readSample, mixIn, observe }) {
    const [red, ...others] = input.colorAttachmentRead(0, readSample % knobs.colorSamples);
    mixIn([...others, red!]);
    observe(input.colorAttachmentRead(1, readSample % knobs.colorSamples)[0]!.low);
  },
};

export const depthStencilReads: Feature = {
  readsAttachments: true,
  statements: /* wgsl */ `
    mixIn(vec4f(depthAttachmentRead(readSample % knobs.rasterizationSamples)));
    observe(stencilAttachmentRead(readSample % knobs.rasterizationSamples));`,
  model({ input, knobs, readSample, mixIn, observe }) {
    const depth = input.depthAttachmentRead(readSample % knobs.rasterizationSamples);
    mixIn([depth, depth, depth, depth]);
    observe(input.stencilAttachmentRead(readSample % knobs.rasterizationSamples));
  },
};
