import fc from 'fast-check';
import { createRasterizer } from 'fragops';
import { gpuTest, settings } from '../../../harness/gpu-test.js';
import { seedFor } from '../../../support/check-scenes.js';
import { samplesUntil } from '../../../support/enough.js';
import { sometimes } from '../../../support/generators/choices.js';
import { drawState } from '../../../support/generators/draw-state.js';
import type { StateSource } from '../../../support/generators/draws.js';
import { ALL_SHAPES } from '../../../support/generators/geometry.js';
import { scenes } from '../../../support/generators/scenes.js';
import { pickSetup, type Profile } from '../../../support/generators/setup.js';
import { OPERATION_KEYS } from '../../../support/run/dynamic-operation-state.js';
import { sharedRasterizer } from '../../../support/run/fragops.js';
import { wholeArea } from '../../../support/scene-defaults.js';
import type { DynamicKey, Scene } from '../../../support/scene.js';
import { compareScenes } from './both-ways.js';
import { OPAQUE_CASES } from './opaque-cases.js';

/** A pipeline with no shader has no write masks to set. */
function variedIn({ shaders, varied = [] }: Profile): DynamicKey[] {
  const masks = shaders.every(({ features }) => features) ? (['colorWriteMasks'] as const) : [];
  return [...OPERATION_KEYS, 'logicOp', ...masks, ...varied];
}

/** Opaque state, but for the members in `always`, and one more at random in every other draw. */
const nearlyOpaque =
  (compares: GPUCompareFunction[], always: readonly DynamicKey[]): StateSource =>
  (constraints) =>
    fc
      .tuple(
        drawState(constraints),
        sometimes(2, fc.constantFrom(...constraints.varied), 'viewport' as const),
        fc.constantFrom(...compares),
      )
      .map(([random, kept, compare]) => ({
        viewport: { ...wholeArea(constraints.size), minDepth: 0, maxDepth: 1 },
        depthTest: { compare, write: true },
        colorWriteMasks: Array.from({ length: constraints.targetCount }, () => 15),
        ...Object.fromEntries(always.map((key) => [key, random[key]])),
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

for (const [description, profile, tuning] of OPAQUE_CASES) {
  const name = `occluders and deferred shading change no byte: ${description}`;
  gpuTest(name, async ({ device }) => {
    const seed = seedFor(name);
    const colorFormats = [['rgba8unorm'], ['r32uint']] as const;
    const shapes = ['plump', 'level', ...ALL_SHAPES] as const;
    const { varied: always = [] } = profile;
    const setup = pickSetup({ colorFormats, shapes, ...profile, varied: variedIn(profile) }, seed);
    // Only a primitive that spans three tiles can be an occluder.
    const size = fc.constant([51, 43] as const);
    const arbitrary = fc.oneof(
      scenes(setup, { size, state: nearlyOpaque(['less', 'less-equal'], always) }),
      scenes(setup, { size, state: nearlyOpaque(['greater', 'greater-equal'], always) }),
    );
    const raster = tuning ? createRasterizer(device, { tuning }) : sharedRasterizer(device);
    const count = Math.ceil(60 * settings.runs);
    let deferred = 0;
    const isEnough = (taken: number) => taken >= count && deferred > count / 3;
    for (const scene of samplesUntil('deferred draws', isEnough, arbitrary, { seed, count })) {
      deferred += await compareScenes(raster, [inOnePass(scene)], 'fragment stage, deferred');
    }
  });
}
