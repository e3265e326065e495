/**
 * A setup is everything that decides which kernels get compiled. A test picks one, and then draws
 * many scenes with it, because a kernel takes seconds and a scene hardly any time.
 */
import fc from 'fast-check';
import { COLOR_FORMATS, isInteger } from '../../reference/framebuffer/formats.js';
import type { ExecutionModes } from '../../reference/shader.js';
import type { FixedState } from '../../reference/state.js';
import type { FragmentStage } from '../shaders/fragment-stage.js';
import { probeStage, type Feature } from '../shaders/probe.js';
import { sometimes } from './choices.js';
import { depthBias, facing, targetStates } from './fixed-state.js';
import { ALL_SHAPES, type Shape } from './geometry.js';

export interface ShaderProfile {
  /** Null for no fragment shader. */
  features: readonly Feature[] | null;
  modes?: ExecutionModes;
  /** The shader has no output for the targets from this location on. Default: one for each. */
  outputCount?: number;
  state?: Partial<FixedState>;
  /** Default: at random. */
  hasDepthBias?: boolean;
}

/** What a test asks for. The rest of a setup is random. */
export interface Profile {
  /** N and M. */
  samples: readonly [number, number];
  /** One pipeline each. A scene's draws choose among them. */
  shaders: readonly ShaderProfile[];
  /** The formats that each location may have. Default: two or three float ones and an integer. */
  colorFormats?: readonly (readonly (GPUTextureFormat | null)[])[];
  depthStencilFormats?: readonly (GPUTextureFormat | null)[];
  shapes?: readonly Shape[];
}

export interface Setup {
  rasterizationSamples: number;
  colorSamples: number;
  colorFormats: (GPUTextureFormat | null)[];
  depthStencilFormat: GPUTextureFormat | null;
  pipelines: { fragment: FragmentStage | null; state: Partial<FixedState> }[];
  shapes: readonly Shape[];
}

const ALL_COLOR_FORMATS = Object.keys(COLOR_FORMATS) as GPUTextureFormat[];
export const INTEGER_FORMATS = ALL_COLOR_FORMATS.filter((name) => isInteger(COLOR_FORMATS[name]!));
export const FLOAT_FORMATS = ALL_COLOR_FORMATS.filter((name) => !INTEGER_FORMATS.includes(name));
const COMBINED_FORMATS = ['depth24plus-stencil8', 'depth32float-stencil8'] as const;

const USUAL_TARGETS = [FLOAT_FORMATS, INTEGER_FORMATS, [null, ...FLOAT_FORMATS], FLOAT_FORMATS];

const NO_BIAS = { constant: 0, slope: 0, clamp: 0 };

function pipeline(shader: ShaderProfile, formats: (GPUTextureFormat | null)[]) {
  const { features, modes, outputCount, state, hasDepthBias } = shader;
  const fragment = features && probeStage(features, formats.slice(0, outputCount), modes);
  const anyBias = hasDepthBias === false ? fc.constant(NO_BIAS) : sometimes(4, depthBias, NO_BIAS);
  return fc
    .tuple(facing, targetStates(formats), hasDepthBias ? depthBias : anyBias)
    .map(([faces, targets, depthBias]) => ({
      fragment,
      state: { ...faces, targets, depthBias, ...state },
    }));
}

function setup(profile: Profile): fc.Arbitrary<Setup> {
  const { colorFormats = USUAL_TARGETS, depthStencilFormats = COMBINED_FORMATS } = profile;
  return fc.tuple(...colorFormats.map((formats) => fc.constantFrom(...formats))).chain((formats) =>
    fc.record({
      rasterizationSamples: fc.constant(profile.samples[0]),
      colorSamples: fc.constant(profile.samples[1]),
      colorFormats: fc.constant(formats),
      depthStencilFormat: fc.constantFrom(...depthStencilFormats),
      pipelines: fc.tuple(...profile.shaders.map((shader) => pipeline(shader, formats))),
      shapes: fc.constant(profile.shapes ?? ALL_SHAPES),
    }),
  );
}

export function pickSetup(profile: Profile, seed: number): Setup {
  return fc.sample(setup(profile), { seed, numRuns: 1, unbiased: true })[0]!;
}
