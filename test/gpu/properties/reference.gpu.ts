import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { checkScenes, inLongRuns, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectToMatchReference } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import type { Profile } from '../../support/generators/setup.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { PROFILES, type ProfileName } from './profiles.js';
import { SAMPLE_PAIRS, setupFor } from './setups.js';

const LONG_RUN_PROFILES: ProfileName[] = [
  'a shading rate image under sample shading and post-depth coverage',
  'a shading rate image that the shader overrules',
  'coarse quads from a shading rate image',
  'coarse quads from a density map',
  'triangle fans with unclipped depth, at one custom location',
  'triangles drawn as points',
  'underestimated triangles in coarse fragments',
  ...([2, 3, 4, 5] as const).map((set) => `colour formats, set ${set}` as const),
  ...([2, 3, 4, 5, 6] as const).map((set) => `advanced blending, set ${set}` as const),
];

const CHECKED_PROFILES = [
  ...(Object.keys(PROFILES) as ProfileName[]).filter((name) => !LONG_RUN_PROFILES.includes(name)),
  ...inLongRuns(...LONG_RUN_PROFILES),
];

gpuTest('the profiles take in every (N, M)', () => {
  const pairs = Object.values(PROFILES).map(({ samples }) => samples);
  expect(pairs).to.deep.include.members(SAMPLE_PAIRS);
});

for (const round of ROUNDS) {
  for (const profile of CHECKED_PROFILES) {
    const setup = setupFor(profile, round);
    const { sceneCount = 14 }: Profile = PROFILES[profile];
    const samples = `N = ${setup.rasterizationSamples}, M = ${setup.colorSamples}`;
    const name = `random scenes match the reference: ${profile}, ${samples}`;
    gpuTest(name, ({ device }) =>
      checkScenes(
        scenes(setup),
        { seed: seedFor(name) + round, count: sceneCount },
        async (scene, expected) =>
          expectToMatchReference(await runOnFragops(sharedRasterizer(device), scene), expected),
      ),
    );
  }
}
