import { expect } from 'chai';
import fc from 'fast-check';
import { gpuTest, settings } from '../../../harness/gpu-test.js';
import { inLongRuns, seedFor } from '../../../support/check-scenes.js';
import { sometimes } from '../../../support/generators/choices.js';
import { drawState } from '../../../support/generators/draw-state.js';
import type { StateSource } from '../../../support/generators/draws.js';
import { ALL_SHAPES } from '../../../support/generators/geometry.js';
import { scenes } from '../../../support/generators/scenes.js';
import { pickSetup, type Profile, type ShaderProfile } from '../../../support/generators/setup.js';
import { OPERATION_KEYS } from '../../../support/run/dynamic-operation-state.js';
import { wholeArea } from '../../../support/scene-defaults.js';
import type { Scene } from '../../../support/scene.js';
import { atCenter, atCentroid, colorReads } from '../../../support/shaders/input-features.js';
import { countInvocations, depthOutput } from '../../../support/shaders/output-features.js';
import { discard, outputMask } from '../../../support/shaders/output-features.js';
import type { Feature } from '../../../support/shaders/probe.js';
import { helperLanes, varyingDerivatives } from '../../../support/shaders/quad-features.js';
import { blendBy } from '../../../support/draw-pass.js';
import { compareScenes } from './both-ways.js';

const costly: Feature = {
  always: true,
  statements: 'for (var turn = 0u; turn < 40u; turn++) { observe(turn); }',
  model: () => undefined,
};

const opaque = (...features: Feature[]): ShaderProfile => ({
  features: [costly, ...features],
  state: { targets: [{}, {}] },
});

/** Each has draws that priming suits, among draws that must end a run of them. */
const CASES: [string, Omit<Profile, 'colorFormats'>][] = [
  [
    'float depth, among discards and blending',
    {
      samples: [1, 1],
      shaders: [
        opaque(...atCenter),
        { ...opaque(), features: [] },
        opaque(discard),
        { ...opaque(), state: { targets: [blendBy('add'), {}] } },
      ],
      depthStencilFormats: ['depth32float-stencil8'],
    },
  ],
  [
    'mixed samples and centroids in quads',
    {
      samples: [4, 2],
      shaders: [opaque(...atCentroid, varyingDerivatives)],
      depthStencilFormats: ['depth16unorm'],
    },
  ],
  ...inLongRuns(
    ...[colorReads, countInvocations, depthOutput, outputMask, helperLanes].map(
      (feature, index): [string, Profile] => [
        `beside a shader that can tell, ${index + 1}`,
        { samples: [8, 8], shaders: [opaque(), opaque(), opaque(feature)] },
      ],
    ),
  ),
];

const VARIED = [...OPERATION_KEYS, 'logicOp', 'colorWriteMasks'] as const;

/** Opaque state, but for one member at random in every other draw. */
const nearlyOpaque =
  (compares: GPUCompareFunction[]): StateSource =>
  (constraints) =>
    fc
      .tuple(
        drawState(constraints),
        sometimes(2, fc.constantFrom(...VARIED), 'viewport' as const),
        fc.constantFrom(...compares),
      )
      .map(([random, kept, compare]) => ({
        viewport: { ...wholeArea(constraints.size), minDepth: 0, maxDepth: 1 },
        depthTest: { compare, write: true },
        colorWriteMasks: [15, 15],
        [kept]: random[kept],
      }));

/** One long pass, in which only every seventh draw has a query. */
const inOnePass = (scene: Scene): Scene => ({
  ...scene,
  passes: [
    {
      ...scene.passes[0]!,
      draws: scene.passes
        .flatMap(({ draws }) => draws)
        .map((draw, index) => ({ ...draw, query: index % 7 === 6 ? index : undefined })),
    },
  ],
});

for (const [description, profile] of CASES) {
  const name = `occluders, priming and the hidden-pixel filter change no byte: ${description}`;
  gpuTest(name, async ({ device }) => {
    const seed = seedFor(name);
    const colorFormats = [['rgba8unorm'], ['r32uint']] as const;
    const shapes = ['plump', 'level', ...ALL_SHAPES] as const;
    const setup = pickSetup({ ...profile, colorFormats, shapes, varied: VARIED }, seed);
    // Only a primitive that spans three tiles can be an occluder.
    const size = fc.constant([51, 43] as const);
    const arbitrary = fc.oneof(
      scenes(setup, { size, state: nearlyOpaque(['less', 'less-equal']) }),
      scenes(setup, { size, state: nearlyOpaque(['greater', 'greater-equal']) }),
    );
    const numRuns = Math.ceil(60 * settings.runs);
    const list = fc.sample(arbitrary, { seed, numRuns, unbiased: true }).map(inOnePass);
    expect(await compareScenes(device, list, 'depth priming')).to.be.above(numRuns / 3);
  });
}
