import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import { checkScenes, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectToMatchReference } from '../../support/compare.js';
import { scenes } from '../../support/generators/scenes.js';
import type { Profile } from '../../support/generators/setup.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { PROFILES, type ProfileName } from './profiles.js';
import { SAMPLE_PAIRS, setupFor } from './setups.js';

gpuTest('the profiles take in every (N, M)', () => {
  const pairs = Object.values(PROFILES).map(({ samples }) => samples);
  expect(pairs).to.deep.include.members(SAMPLE_PAIRS);
});

for (const round of ROUNDS) {
  for (const profile of Object.keys(PROFILES) as ProfileName[]) {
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
