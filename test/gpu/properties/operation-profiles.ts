/** Pipelines for the fragment operations, each at sample counts that suit it. */
import { FLOAT_FORMATS, INTEGER_FORMATS, type Profile } from '../../support/generators/setup.js';
import { colorReads, depthStencilReads, inputMask } from '../../support/shaders/input-features.js';
import { sampleIndex, samplePosition } from '../../support/shaders/input-features.js';
import { barycentrics } from '../../support/shaders/input-features.js';
import { atCenter, atCentroid, atSample, varying } from '../../support/shaders/input-features.js';
import { countInvocations, depthOutput, discard } from '../../support/shaders/output-features.js';
import { interlockedHash, outputMask } from '../../support/shaders/output-features.js';
import { promisedDepth, promisedStencil } from '../../support/shaders/output-features.js';
import { stencilOutput, terminate } from '../../support/shaders/output-features.js';
import { helperLanes, noiseDerivatives } from '../../support/shaders/quad-features.js';
import { stencilReadDerivatives, varyingDerivatives } from '../../support/shaders/quad-features.js';

export const OPERATION_PROFILES = {
  'varyings, with a depth-only pipeline between': {
    samples: [1, 1],
    shaders: [{ features: atCenter }, { features: null, hasDepthBias: true }],
    depthStencilFormats: ['depth16unorm'],
  },
  'centroid varyings and depth bias': {
    samples: [16, 4],
    shaders: [
      { features: [...atCenter, ...atCentroid, ...barycentrics('centroid')], hasDepthBias: true },
    ],
    depthStencilFormats: ['depth32float-stencil8'],
  },
  'discard, termination and side effects under late tests': {
    samples: [8, 2],
    shaders: [{ features: [inputMask, discard, terminate, outputMask, countInvocations] }],
  },
  'early tests': {
    samples: [16, 1],
    shaders: [
      {
        features: [inputMask, ...atCentroid, discard, outputMask, countInvocations],
        modes: { earlyFragmentTests: true },
      },
    ],
  },
  'post-depth coverage': {
    samples: [8, 4],
    shaders: [
      {
        features: [inputMask, ...atCentroid, colorReads, countInvocations],
        modes: { earlyFragmentTests: true, postDepthCoverage: true },
      },
    ],
  },
  'early-and-late tests and an interlock': {
    samples: [2, 1],
    shaders: [
      {
        features: [inputMask, discard, countInvocations, interlockedHash],
        modes: { earlyAndLateFragmentTests: true, interlock: 'pixel-ordered' },
      },
    ],
    depthStencilFormats: ['stencil8'],
  },
  'replaced depth and stencil reference, unclamped and unrestricted': {
    samples: [4, 2],
    shaders: [
      {
        features: [depthOutput, stencilOutput, countInvocations],
        modes: { earlyAndLateFragmentTests: true },
        state: { depthClamp: false, depthRangeUnrestricted: true },
      },
    ],
    depthStencilFormats: ['depth32float-stencil8'],
  },
  'depth and stencil reference layouts': {
    samples: [4, 1],
    shaders: [
      {
        features: [promisedDepth('greater'), promisedStencil('less', 'unchanged'), discard],
        modes: { depthLayout: 'greater', stencilRefLayout: { front: 'less', back: 'unchanged' } },
      },
      {
        features: [promisedDepth('less'), promisedStencil('greater', 'greater')],
        modes: { depthLayout: 'less', stencilRefLayout: { front: 'greater', back: 'greater' } },
      },
    ],
    colorFormats: [FLOAT_FORMATS, INTEGER_FORMATS],
    shapes: ['levelApart'],
  },
  'shading at every sample': {
    samples: [8, 8],
    shaders: [
      {
        features: [
          ...[sampleIndex, samplePosition, inputMask, ...atCenter, ...atCentroid, ...atSample],
          ...barycentrics('sample', 'center'),
          ...[colorReads, depthStencilReads, discard, countInvocations],
        ],
      },
    ],
  },
  'shading at a share of the samples': {
    samples: [16, 16],
    shaders: [
      {
        features: [
          inputMask,
          ...atCenter,
          ...atCentroid,
          ...barycentrics('center', 'centroid'),
          discard,
          outputMask,
          depthOutput,
          countInvocations,
        ],
        state: { minSampleShading: 0.2, depthClamp: false },
      },
    ],
    colorFormats: [FLOAT_FORMATS, INTEGER_FORMATS],
    depthStencilFormats: ['depth24plus'],
  },
  'sample shading with stencil export': {
    samples: [16, 2],
    shaders: [
      { features: [sampleIndex, inputMask, ...atSample, discard, stencilOutput, countInvocations] },
    ],
  },
  'overridden coverage': {
    samples: [16, 8],
    shaders: [{ features: [inputMask, discard, outputMask], modes: { overrideCoverage: true } }],
    colorFormats: [INTEGER_FORMATS, FLOAT_FORMATS, FLOAT_FORMATS],
    depthStencilFormats: ['depth32float', 'depth24plus-stencil8'],
  },
  'attachment reads of any sample': {
    samples: [4, 4],
    shaders: [{ features: [colorReads, depthStencilReads, discard] }],
  },
  'derivatives and helper invocations': {
    samples: [2, 2],
    shaders: [
      {
        features: [
          ...[discard, noiseDerivatives, varyingDerivatives, helperLanes, stencilReadDerivatives],
          countInvocations,
        ],
      },
    ],
  },
  'colour alone, with a target that only coverage reaches': {
    samples: [8, 1],
    shaders: [{ features: [varying('perspectiveCenter'), inputMask], outputCount: 4 }],
    colorFormats: [FLOAT_FORMATS, INTEGER_FORMATS, FLOAT_FORMATS, FLOAT_FORMATS, INTEGER_FORMATS],
    depthStencilFormats: [null],
  },
  'coverage to colour with no shader': {
    samples: [8, 2],
    shaders: [{ features: null, hasTargets: true }],
    sceneCount: 8,
  },
  'no attachment': {
    samples: [4, 4],
    shaders: [{ features: [inputMask, discard, outputMask, countInvocations] }],
    colorFormats: [],
    depthStencilFormats: [null],
  },
} satisfies Record<string, Profile>;
