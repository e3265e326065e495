/**
 * A probe is a fragment shader put together from features, each written in WGSL and for the
 * reference. What a feature sees goes into `color` if it is a float, and into the hash `word` if it
 * is an integer. Float targets get the colour and integer targets the word.
 */
import { COLOR_FORMATS, isInteger, type ColorFormat } from '../../reference/framebuffer/formats.js';
import { add, clamp, exactly, scale, toFloat32, type Interval } from '../../reference/interval.js';
import type { ColorOutput, ExecutionModes } from '../../reference/shader.js';
import type { FragmentInput, FragmentOutput } from '../../reference/shader.js';
import type { FragmentStage } from './fragment-stage.js';
import { hash, HASH_WGSL } from './hash.js';

const KNOBS = [
  /** Bit i switches the probe's feature i on, so that one kernel serves many shaders. */
  'enabled',
  'seed',
  'width',
  'height',
  'rasterizationSamples',
  'colorSamples',
  'frontReference',
  'backReference',
] as const;

export type Knobs = Record<(typeof KNOBS)[number], number>;

export const knobsToUniforms = (knobs: Knobs): number[] => KNOBS.map((name) => knobs[name]);

/** The variables and functions that a feature's WGSL has, under the same names. */
export interface Probe {
  input: FragmentInput;
  output: FragmentOutput;
  knobs: Knobs;
  storage: Uint32Array;
  color: Interval[];
  secondSource?: Interval[];
  word: number;
  /** The sample that attachment reads go to, before it is cut to their sample count. */
  readSample: number;
  observe(value: number): void;
  mixIn(value: Interval[]): void;
}

export interface Feature {
  /** The extension of WGSL that it needs. */
  extension?: string;
  inputs?: string[];
  outputs?: string[];
  declarations?: string;
  statements: string;
  model(probe: Probe): void;
  /** No knob switches it off. */
  always?: boolean;
  usesSampleInputs?: boolean;
  readsAttachments?: boolean;
}

/** Null where the shader has no output. */
export type ProbeTargets = readonly (GPUTextureFormat | null)[];

/**
 * How many of a word's top bits an integer component goes without. A format with several components
 * gets a bit more than it holds, and has to saturate.
 */
const unusedBits = ({ bits }: ColorFormat, component: number) =>
  Math.max(32 - (bits[component] ?? 1) - Number(bits.length > 1), 0);

function outputWgsl(target: GPUTextureFormat, location: number): { type: string; value: string } {
  const format = COLOR_FORMATS[target]!;
  if (!isInteger(format)) {
    return {
      type: 'vec4f',
      value: `color.${'rgbargba'.substring(location % 4, (location % 4) + 4)}`,
    };
  }
  const scalar = format.type === 'sint' ? 'i32' : 'u32';
  // Alpha to coverage wants four components at location 0, even if it then skips integers.
  const count = location === 0 ? 4 : format.bits.length;
  const components = Array.from(
    { length: count },
    (_, i) => `bitcast<${scalar}>(hash(word + ${location + 8 * i}u)) >> ${unusedBits(format, i)}u`,
  );
  const type = count === 1 ? scalar : `vec${count}<${scalar}>`;
  return { type, value: `${type}(${components.join(', ')})` };
}

function outputModel(target: GPUTextureFormat, location: number, probe: Probe): ColorOutput {
  const format = COLOR_FORMATS[target]!;
  if (!isInteger(format)) {
    const components = [0, 1, 2, 3].map((i) => probe.color[(i + location) % 4]!);
    return { type: 'float', components, secondSource: probe.secondSource };
  }
  const components = format.bits.map((_, i) => {
    const [word, shift] = [hash(probe.word + location + 8 * i), unusedBits(format, i)];
    return exactly(format.type === 'sint' ? word >> shift : word >>> shift);
  });
  return { type: 'integer', components };
}

function probeWgsl(features: readonly Feature[], targets: ProbeTargets): string {
  const colors = targets.flatMap((target, location) =>
    target ? [{ location, ...outputWgsl(target, location) }] : [],
  );
  const inputs = new Set(features.flatMap((feature) => feature.inputs ?? []));
  const extensions = features.flatMap(({ extension }) => extension ?? []);
  const firstSource = extensions.includes('dual_source_blending') ? '@blend_src(0)' : '';
  const outputs = [
    ...colors.map(
      ({ location, type }) => `@location(${location}) ${firstSource} color${location}: ${type}`,
    ),
    ...features.flatMap((feature) => feature.outputs ?? []),
  ];
  const blocks = features.map(({ always, statements }, index) =>
    always ? `{ ${statements} }` : `if ((knobs.enabled & ${1 << index}u) != 0u) { ${statements} }`,
  );
  const ifOutputs = (text: string) => (outputs.length > 0 ? text : '');
  return /* wgsl */ `
    ${extensions.map((extension) => `enable ${extension};`).join('\n')}
    struct Knobs { ${KNOBS.map((name) => `${name}: u32`).join(', ')} }
    @group(0) @binding(0) var<uniform> knobs: Knobs;

    struct Input {
      @builtin(position) position: vec4f,
      @builtin(front_facing) frontFacing: bool,
      @location(0) @interpolate(flat) color: vec4f,
      @location(1) @interpolate(flat) tag: u32,
      ${[...inputs].join(',\n')}
    }
    ${ifOutputs(`struct Output { ${outputs.join(', ')} }`)}

    var<private> color: vec4f;
    // The first observation builds on this value, so it shows if an invocation starts with another.
    var<private> word = 1u;
    ${HASH_WGSL}
    fn observe(value: u32) { word = hash(word + value); }
    fn mixIn(value: vec4f) { color = 0.5 * (color + clamp(value, vec4f(-1.0), vec4f(2.0))); }
    ${[...new Set(features.map((feature) => feature.declarations ?? ''))].join('\n')}

    @fragment fn main(input: Input) ${ifOutputs('-> Output')} {
      ${ifOutputs('var output: Output;')}
      // Under a transform, a helper or a coarse fragment may lie left of 0 or above it.
      let pixel = bitcast<vec2u>(vec2i(floor(input.position.xy)));
      color = input.color;
      observe(knobs.seed + input.tag);
      observe((pixel.y * knobs.width + pixel.x) * 2u + u32(input.frontFacing));
      var readSample = word >> 8u;
      ${blocks.join('\n')}
      ${colors.map(({ location, value }) => `output.color${location} = ${value};`).join('\n')}
      ${ifOutputs('return output;')}
    }`;
}

function startProbe(input: FragmentInput, knobs: Knobs, storage: Uint32Array): Probe {
  const probe: Probe = {
    input,
    output: { colors: [] },
    knobs,
    storage,
    color: input.flat('color').map(exactly),
    word: 1,
    readSample: 0,
    observe(value) {
      probe.word = hash(probe.word + value);
    },
    mixIn(value) {
      probe.color = probe.color.map((old, channel) =>
        scale(toFloat32(add(old, clamp(value[channel]!, -1, 2))), 0.5),
      );
    },
  };
  probe.observe(knobs.seed + input.flat('tag')[0]!);
  probe.observe((input.pixel.y * knobs.width + input.pixel.x) * 2 + Number(input.frontFacing));
  probe.readSample = probe.word >>> 8;
  return probe;
}

export function probeStage(
  features: readonly Feature[],
  targets: ProbeTargets,
  modes: ExecutionModes = {},
): FragmentStage {
  const outputs = features.flatMap((feature) => feature.outputs ?? []);
  return {
    code: probeWgsl(features, targets),
    modes,
    model: {
      usesSampleInputs: features.some((feature) => feature.usesSampleInputs),
      readsAttachments: features.some((feature) => feature.readsAttachments),
      replacesDepthOrStencil: outputs.some((output) => /frag_depth|stencil_ref/.test(output)),
      main(input, { uniforms, storage }) {
        const knobs = Object.fromEntries(KNOBS.map((name, i) => [name, uniforms[i]])) as Knobs;
        const probe = startProbe(input, knobs, storage);
        features.forEach((feature, index) => {
          if (feature.always || knobs.enabled & (1 << index)) feature.model(probe);
        });
        const colors = targets.map((target, location) =>
          target ? outputModel(target, location, probe) : undefined,
        );
        return { ...probe.output, colors };
      },
    },
  };
}
