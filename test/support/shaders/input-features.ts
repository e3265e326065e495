/** Probe features that look at what a fragment shader is given. */
import { exactly, scale, subtract } from '../../reference/interval.js';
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
  statements: `mixIn((input.position - vec4f(vec2f(pixel), 0.0, 0.0)) * vec4f(1.0, 1.0, 1.0, 0.5));`,
  model({ input, mixIn }) {
    const [x, y, z, w] = input.position();
    const inPixel = [subtract(x!, exactly(input.pixel.x)), subtract(y!, exactly(input.pixel.y))];
    mixIn([...inPixel, z!, scale(w!, 0.5)]);
  },
};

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

/** Needs a float target at location 0 and an integer one at location 1. */
export const colorReads: Feature = {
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
  statements: /* wgsl */ `
    mixIn(vec4f(depthAttachmentRead(readSample % knobs.rasterizationSamples)));
    observe(stencilAttachmentRead(readSample % knobs.rasterizationSamples));`,
  model({ input, knobs, readSample, mixIn, observe }) {
    const depth = input.depthAttachmentRead(readSample % knobs.rasterizationSamples);
    mixIn([depth, depth, depth, depth]);
    observe(input.stencilAttachmentRead(readSample % knobs.rasterizationSamples));
  },
};
