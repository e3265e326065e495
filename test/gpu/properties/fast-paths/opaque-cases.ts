/** Pipelines and passes for opaque runs. */
import type { Tuning } from 'fragops';
import { inLongRuns } from '../../../support/check-scenes.js';
import { blendBy } from '../../../support/draw-pass.js';
import type { Profile, ShaderProfile } from '../../../support/generators/setup.js';
import { barycentrics } from '../../../support/shaders/input-features.js';
import { atCenter, atCentroid, colorReads } from '../../../support/shaders/input-features.js';
import { inputMask } from '../../../support/shaders/input-features.js';
import { countInvocations, depthOutput } from '../../../support/shaders/output-features.js';
import { discard, outputMask } from '../../../support/shaders/output-features.js';
import type { Feature } from '../../../support/shaders/probe.js';
import { helperLanes, varyingDerivatives } from '../../../support/shaders/quad-features.js';

/** The profile's `varied` adds to the state of the operations. */
type OpaqueCase = [description: string, profile: Profile, tuning?: Tuning];

const costly: Feature = {
  always: true,
  statements: 'for (var turn = 0u; turn < 40u; turn++) { observe(turn); }',
  model: () => undefined,
};

const opaqueWith = (state: ShaderProfile['state'], ...features: Feature[]): ShaderProfile => ({
  features: [costly, ...features],
  state: { targets: [{}, {}], ...state },
});

const opaque = (...features: Feature[]) => opaqueWith({}, ...features);

/** Each has draws that can be deferred, among draws that must end a run of them. */
export const OPAQUE_CASES: OpaqueCase[] = [
  [
    'float depth, among discards and blending',
    {
      samples: [1, 1],
      shaders: [
        opaque(...atCenter, ...barycentrics('center')),
        { ...opaque(), features: [] },
        opaque(discard),
        { ...opaque(), state: { targets: [blendBy('add'), {}] } },
      ],
      depthStencilFormats: ['depth32float-stencil8'],
    },
  ],
  [
    'mixed samples and quads, beside centroids',
    {
      samples: [4, 2],
      shaders: [
        opaque(...atCenter, varyingDerivatives),
        opaque(...atCentroid, ...barycentrics('centroid'), varyingDerivatives),
      ],
      depthStencilFormats: ['depth16unorm'],
    },
  ],
  [
    'sixteen samples, whose marks take two words a quad',
    { samples: [16, 16], shaders: [opaque(...atCenter, varyingDerivatives), opaque()] },
  ],
  ...inLongRuns<OpaqueCase>(
    ...[colorReads, countInvocations, depthOutput, outputMask, helperLanes].map(
      (feature, index): OpaqueCase => [
        `beside a shader that can tell, ${index + 1}`,
        { samples: [8, 8], shaders: [opaque(), opaque(), opaque(feature)] },
      ],
    ),
    [
      'unrestricted depth with a bias, and no shader, in blocks of 1',
      {
        samples: [2, 2],
        shaders: [
          opaqueWith({ depthClamp: false, depthRangeUnrestricted: true, unclippedDepth: true }),
          opaque(),
          { features: null },
        ],
        depthStencilFormats: ['depth32float'],
        varied: ['depthBias'],
      },
      { blockSize: 1, regionTiles: 8 },
    ],
    [
      'with indirect draws and depth alone, in blocks of 4',
      {
        samples: [4, 4],
        shaders: [opaque(), { features: null }],
        hasIndirectDraws: true,
      },
      { blockSize: 4 },
    ],
    [
      'beside sample shading, over views, in blocks of 2',
      {
        samples: [4, 4],
        shaders: [opaque(), opaqueWith({ minSampleShading: 0.5 }, inputMask, ...atCentroid)],
        passes: { layers: 3, isMultiview: true },
      },
      { blockSize: 2, regionTiles: 16 },
    ],
    [
      'a turned pass that renders to single samples',
      {
        samples: [4, 4],
        shaders: [opaque(...atCenter)],
        passes: { transforms: ['rotate-90'], rendersToSingleSampled: true, hasResolveModes: true },
      },
    ],
    [
      'beside lines, conservative triangles and clip distances',
      {
        samples: [2, 2],
        shaders: [
          opaque(),
          opaqueWith({ topology: 'line-strip' }),
          opaqueWith({ conservative: { mode: 'overestimate' } }),
          { ...opaque(), vertexOutputs: ['clipDistances'] },
        ],
        varied: ['lineWidth', 'lineStipple'],
      },
    ],
  ),
];
