/** Pipelines that WebGPU has too, and whose results it leaves to no driver's choice. */
import type { Shape } from '../../support/generators/geometry.js';
import type { Profile } from '../../support/generators/setup.js';
import { inputMask, position, sampleIndex, varying } from '../../support/shaders/input-features.js';
import {
  countInvocations,
  depthOutput,
  discard,
  outputMask,
} from '../../support/shaders/output-features.js';
import type { Feature } from '../../support/shaders/probe.js';
import { noiseDerivatives, varyingDerivatives } from '../../support/shaders/quad-features.js';
import type { DriverFaults } from './driver-faults.js';

/** A driver may have as few as 4 sub-pixel bits, and may clip at the viewport and snap again. */
const ON_THE_GRID: Shape[] = ['onSampleGrid', 'onSampleGrid', 'onHalfPixels', 'levelOnSampleGrid'];

const UNORM = ['rgba8unorm', 'bgra8unorm', 'rgba8unorm-srgb', 'bgra8unorm-srgb'] as const;
const MULTISAMPLED_INTEGERS = ['r8uint', 'r8sint', 'r16uint', 'r16sint'] as const;

/** Within the 32 bytes that a sample may take by default. */
const COLOR_FORMATS = [
  ['rgba16float'],
  MULTISAMPLED_INTEGERS,
  UNORM,
  ['rgba16float', ...UNORM],
] as const;

const COMMON = {
  colorFormats: COLOR_FORMATS,
  depthStencilFormats: ['depth24plus-stencil8'],
  shapes: ON_THE_GRID,
} as const;

/** The least resolvable depth difference is the driver's own, but slopes are not. */
const SLOPE_BIAS = { depthBias: { constant: 0, slope: 1.5, clamp: 1 / 16 } };

const atCenter = [varying('perspectiveCenter'), varying('linearCenter')];

const unless = (isFaulty: boolean, ...features: Feature[]) => (isFaulty ? [] : features);

export const NATIVE_PROFILES: Record<string, (faults: DriverFaults) => Profile> = {
  'varyings, near and far clipping at 1x': () => ({
    ...COMMON,
    samples: [1, 1],
    shaders: [{ features: [...atCenter, position], hasDepthBias: false }],
    depthStencilFormats: ['depth16unorm'],
    shapes: [...ON_THE_GRID, 'cutOnSampleGrid'],
  }),
  'discard, replaced depth and side effects at 1x': () => ({
    ...COMMON,
    samples: [1, 1],
    shaders: [{ features: [discard, depthOutput, countInvocations], hasDepthBias: false }],
  }),
  'varyings, derivatives, the output mask and depth bias at 4x': (faults) => ({
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: [
          ...atCenter,
          ...unless(faults.losesPositionDepth, position),
          ...[noiseDerivatives, varyingDerivatives, outputMask],
        ],
        state: SLOPE_BIAS,
      },
    ],
  }),
  'restarted triangle strips, into packed and narrow formats': () => ({
    ...COMMON,
    samples: [1, 1],
    shaders: [{ features: atCenter, state: { topology: 'triangle-strip' }, hasDepthBias: false }],
    colorFormats: [['rg16float'], ['rgb10a2unorm'], ['r8unorm', 'rg8unorm'], ['r16float']],
  }),
  'sample shading at 4x': (faults) => ({
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: [
          ...[sampleIndex, inputMask, varying('linearSample'), discard],
          ...unless(faults.dividesSamplesByCenterW, varying('perspectiveSample')),
        ],
        hasDepthBias: false,
      },
    ],
    depthStencilFormats: ['depth32float'],
  }),
};
