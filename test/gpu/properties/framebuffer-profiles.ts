/** Pipelines that share out every colour format and every advanced equation among their targets. */
import { ADVANCED_BLEND_OPERATIONS } from '../../reference/framebuffer/advanced-equations.js';
import type { TargetState } from '../../reference/state.js';
import { ALL_COLOR_FORMATS, type Profile } from '../../support/generators/setup.js';
import { varying } from '../../support/shaders/input-features.js';
import { secondSource } from '../../support/shaders/output-features.js';

/** Enough for all formats, and for all equations, at eight targets each. */
const SETS = [1, 2, 3, 4, 5, 6] as const;

const shareOf = <T>(items: readonly T[], set: number): T[] =>
  items.filter((_, index) => index % SETS.length === set - 1);

function profilesFor<Topic extends string>(topic: Topic, profileOf: (set: number) => Profile) {
  const entries = SETS.map((set) => [`${topic}, set ${set}`, profileOf(set)]);
  return Object.fromEntries(entries) as Record<`${Topic}, set ${(typeof SETS)[number]}`, Profile>;
}

const COLOR_SAMPLES = [2, 1, 4, 8, 2, 16];
const DEPTH_FORMATS = ['depth16unorm', 'depth24plus-stencil8', 'depth32float-stencil8'] as const;

function formatProfile(set: number): Profile {
  const samples = COLOR_SAMPLES[set - 1]!;
  return {
    samples: [samples, samples],
    shaders: [{ features: [varying('linearCenter')], hasDepthBias: false }],
    colorFormats: shareOf(ALL_COLOR_FORMATS, set).map((format) => [format]),
    depthStencilFormats: [DEPTH_FORMATS[set % DEPTH_FORMATS.length]!],
    shapes: ['plump', 'level'],
    varied: ['depthTest', 'logicOp', 'colorWriteMasks'],
    passes: { hasResolveModes: true },
    sceneCount: 5,
  };
}

function advancedBlendProfile(set: number): Profile {
  const advancedBlends = shareOf(ADVANCED_BLEND_OPERATIONS, set);
  return {
    samples: [1, 1],
    shaders: [{ features: [], advancedBlends }],
    colorFormats: advancedBlends.map(() => ['rgba8unorm', 'bgra8unorm', 'rgba8unorm-srgb']),
    depthStencilFormats: [null],
    shapes: ['plump'],
    varied: [],
    sceneCount: 2,
  };
}

/** All four factors of the second source. */
const DUAL_SOURCE: TargetState = {
  blend: {
    color: { operation: 'add', srcFactor: 'src1-alpha', dstFactor: 'one-minus-src1' },
    alpha: { operation: 'subtract', srcFactor: 'src1', dstFactor: 'one-minus-src1-alpha' },
  },
};

export const FRAMEBUFFER_PROFILES = {
  ...profilesFor('colour formats', formatProfile),
  ...profilesFor('advanced blending', advancedBlendProfile),
  'dual-source blending': {
    samples: [4, 2],
    shaders: [
      { features: [varying('linearCenter'), secondSource], state: { targets: [DUAL_SOURCE] } },
    ],
    colorFormats: [['rgba8unorm', 'rgba16snorm', 'rgba32float']],
    depthStencilFormats: [null],
    varied: ['alphaToCoverage', 'alphaToOne', 'coverageModulation'],
    sceneCount: 5,
  },
} satisfies Record<string, Profile>;
