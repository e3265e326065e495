/**
 * A setup is everything that decides which kernels get compiled. A test picks one, and then draws
 * many scenes with it, because a kernel takes seconds and a scene hardly any time.
 */
import fc from 'fast-check';
import type { AdvancedBlendOperation } from 'fragops';
import { COLOR_FORMATS } from '../../reference/framebuffer/formats.js';
import type { ExecutionModes } from '../../reference/shader.js';
import type { DrawState } from '../../reference/state.js';
import { OPERATION_KEYS } from '../run/dynamic-operation-state.js';
import { NO_BIAS } from '../scene-defaults.js';
import type { DynamicKey } from '../scene.js';
import type { FragmentStage } from '../shaders/fragment-stage.js';
import { probeStage, type Feature } from '../shaders/probe.js';
import type { VertexOutputName } from '../shaders/vertex-outputs.js';
import { sometimes } from './choices.js';
import { advancedTarget, depthBias, facing, targetStates } from './fixed-state.js';
import { ALL_SHAPES, type Shape } from './geometry.js';
import { passSetup, type PassProfile, type PassSetup } from './pass-setup.js';

export interface ShaderProfile {
  /** Null for no fragment shader. */
  features: readonly Feature[] | null;
  /** Without a shader too. */
  hasTargets?: boolean;
  modes?: ExecutionModes;
  /** The shader has no output for the targets from this location on. Default: one for each. */
  outputCount?: number;
  vertexOutputs?: readonly VertexOutputName[];
  state?: Partial<DrawState>;
  /** By location, in place of blending at random. */
  advancedBlends?: readonly AdvancedBlendOperation[];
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
  /** The state that is dynamic, and differs from draw to draw. Default: that of the operations. */
  varied?: readonly DynamicKey[];
  hasIndirectDraws?: boolean;
  passes?: PassProfile;
  /** For a profile that has little to vary, or that the reference is slow at. */
  sceneCount?: number;
}

export interface Setup {
  rasterizationSamples: number;
  colorSamples: number;
  colorFormats: (GPUTextureFormat | null)[];
  depthStencilFormat: GPUTextureFormat | null;
  pipelines: {
    vertexOutputs?: readonly VertexOutputName[];
    fragment: FragmentStage | null;
    hasTargets?: boolean;
    state: Partial<DrawState>;
  }[];
  shapes: readonly Shape[];
  varied: readonly DynamicKey[];
  hasIndirectDraws: boolean;
  passes: PassSetup;
}

export const ALL_COLOR_FORMATS = Object.keys(COLOR_FORMATS) as GPUTextureFormat[];

/** Those that coverage to colour can write. */
export const INTEGER_FORMATS = ALL_COLOR_FORMATS.filter((name) => /^r\d+[us]int$/.test(name));

/** Those that show all four channels of a probe's colour, and show them well. */
export const FLOAT_FORMATS = ALL_COLOR_FORMATS.filter((name) => /a8unorm|a16float/.test(name));

const COMBINED_FORMATS = ['depth24plus-stencil8', 'depth32float-stencil8'] as const;

const USUAL_TARGETS = [FLOAT_FORMATS, INTEGER_FORMATS, [null, ...FLOAT_FORMATS], FLOAT_FORMATS];

function pipeline(shader: ShaderProfile, formats: (GPUTextureFormat | null)[]) {
  const { features, modes, outputCount, vertexOutputs, state, advancedBlends, hasDepthBias } =
    shader;
  const targets = advancedBlends
    ? fc.tuple(...advancedBlends.map(advancedTarget))
    : targetStates(formats);
  const fragment = features && probeStage(features, formats.slice(0, outputCount), modes);
  const anyBias = hasDepthBias === false ? fc.constant(NO_BIAS) : sometimes(4, depthBias, NO_BIAS);
  return fc
    .tuple(facing, targets, hasDepthBias ? depthBias : anyBias)
    .map(([faces, targets, depthBias]) => ({
      vertexOutputs,
      fragment,
      hasTargets: shader.hasTargets,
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
      varied: fc.constant(profile.varied ?? OPERATION_KEYS),
      hasIndirectDraws: fc.constant(profile.hasIndirectDraws ?? false),
      passes: passSetup(profile.passes ?? {}, formats),
    }),
  );
}

export function pickSetup(profile: Profile, seed: number): Setup {
  return fc.sample(setup(profile), { seed, numRuns: 1, unbiased: true })[0]!;
}
