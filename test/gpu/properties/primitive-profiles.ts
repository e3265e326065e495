/** Pipelines for every kind of primitive. Few operations vary, so that they compile quickly. */
import type { Profile } from '../../support/generators/setup.js';
import { atCenter, atCentroid, fullyCovered } from '../../support/shaders/input-features.js';
import { inputMask, pointCoord, primitiveIndex } from '../../support/shaders/input-features.js';
import { barycentrics, rate } from '../../support/shaders/input-features.js';

const COMMON = {
  colorFormats: [['rgba16float'], ['r32uint']],
  depthStencilFormats: ['depth32float'],
  hasIndirectDraws: true,
  sceneCount: 8,
} as const;

const BASIC = ['scissor', 'depthTest', 'depthBias'] as const;
const FACING = ['cullMode', 'frontFace'] as const;
const LINES = ['lineWidth', 'lineStipple'] as const;
const DISTANCES = ['clipDistances', 'cullDistances'] as const;

const features = [primitiveIndex, inputMask, ...atCenter, ...barycentrics('center')];

export const PRIMITIVE_PROFILES = {
  'triangle strips with clip and cull distances': {
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: [...features, ...atCentroid],
        vertexOutputs: DISTANCES,
        state: { topology: 'triangle-strip', provokingVertex: 'last' },
      },
    ],
    varied: [...BASIC, ...FACING],
  },
  'triangle fans with unclipped depth, at one custom location': {
    ...COMMON,
    samples: [1, 1],
    shaders: [
      {
        features: [...features, ...atCentroid],
        state: { topology: 'triangle-fan', unclippedDepth: true },
      },
    ],
    varied: [...BASIC, ...FACING, 'sampleLocations'],
  },
  'points, under a transform': {
    ...COMMON,
    samples: [8, 8],
    shaders: [
      {
        features: [...features, pointCoord],
        vertexOutputs: ['pointSize', ...DISTANCES],
        state: { topology: 'point-list' },
      },
    ],
    varied: [...BASIC, ...FACING],
    passes: { transforms: ['identity', 'rotate-90'] },
  },
  'lists of rectangular lines in coarse fragments': {
    ...COMMON,
    samples: [4, 4],
    shaders: [
      {
        features: [...features, ...atCentroid, rate],
        vertexOutputs: DISTANCES,
        state: { topology: 'line-list', provokingVertex: 'last' },
      },
    ],
    varied: [...BASIC, ...LINES, 'fragmentShadingRate'],
  },
  'strips of Bresenham lines': {
    ...COMMON,
    samples: [2, 2],
    shaders: [
      {
        features,
        vertexOutputs: ['clipDistances'],
        state: { topology: 'line-strip', lineMode: 'bresenham' },
      },
    ],
    varied: [...BASIC, ...LINES],
  },
  'strips of smooth lines': {
    ...COMMON,
    samples: [2, 1],
    shaders: [
      {
        features,
        state: { topology: 'line-strip', lineMode: 'rectangular-smooth', unclippedDepth: true },
      },
    ],
    varied: [...BASIC, ...LINES, 'fragmentShadingRate'],
  },
  'triangles drawn as lines': {
    ...COMMON,
    samples: [4, 4],
    shaders: [{ features, state: { topology: 'triangle-strip', polygonMode: 'line' } }],
    varied: [...BASIC, ...FACING, ...LINES, 'sampleMask', 'depthBounds', 'exclusiveScissor'],
  },
  'triangles drawn as points': {
    ...COMMON,
    samples: [1, 1],
    shaders: [
      {
        features: [...features, pointCoord],
        vertexOutputs: ['pointSize', ...DISTANCES],
        state: { topology: 'triangle-fan', polygonMode: 'point', provokingVertex: 'last' },
      },
    ],
    varied: [...BASIC, ...FACING],
  },
  'overestimated triangles and lines': {
    ...COMMON,
    samples: [2, 2],
    shaders: [
      {
        features: [...features, fullyCovered],
        vertexOutputs: ['clipDistances'],
        state: { topology: 'triangle-strip', conservative: { mode: 'overestimate' } },
      },
      {
        features: [...features, fullyCovered],
        state: { topology: 'line-strip', conservative: { mode: 'overestimate', extraSize: 0.75 } },
      },
    ],
    varied: [...BASIC, ...FACING, ...LINES],
  },
  'underestimated triangles in coarse fragments': {
    ...COMMON,
    samples: [2, 2],
    shaders: [
      {
        features: [...features, fullyCovered, rate],
        vertexOutputs: ['clipDistances'],
        state: { conservative: { mode: 'underestimate', extraSize: 2 } },
      },
    ],
    varied: [...BASIC, 'fragmentShadingRate'],
  },
} satisfies Record<string, Profile>;
