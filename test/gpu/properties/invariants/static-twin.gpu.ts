// With every state dynamic, and no value set for a feature that is off, a draw gives the bytes of
// the same state static. There is no exception.
import { gpuTest } from '../../../harness/gpu-test.js';
import { ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { scenes } from '../../../support/generators/scenes.js';
import { mapDraws } from '../../../support/generators/settle.js';
import { pickSetup, type Profile } from '../../../support/generators/setup.js';
import { DYNAMIC_STATES } from '../../../support/run/dynamic-state.js';
import type { DynamicKey, Scene } from '../../../support/scene.js';
import { inputMask } from '../../../support/shaders/input-features.js';
import { checkTwins, withoutQueries } from './twins.js';

const allBut = (...left: DynamicKey[]) =>
  (Object.keys(DYNAMIC_STATES) as DynamicKey[]).filter((key) => !left.includes(key));

const shader = { features: [inputMask], modes: { earlyFragmentTests: true } };
const colorFormats = [['rgba8unorm'], ['r32uint']] as const;

// A pipeline has one source of rates, so it takes two to list every state.
const PROFILES: Record<string, Profile> = {
  triangles: {
    samples: [4, 2],
    shaders: [shader],
    colorFormats,
    varied: allBut('fragmentShadingRate'),
  },
  lines: {
    samples: [2, 1],
    shaders: [{ ...shader, state: { topology: 'line-list' } }],
    colorFormats,
    varied: allBut('shadingRatePalettes', 'coarseSampleOrder'),
  },
};

/** Each static state costs a kernel, so all draws take that of the first. */
function withOneState(scene: Scene): Scene {
  const { state } = scene.passes[0]!.draws[0]!;
  return mapDraws(scene, (draw) => ({ ...draw, state, setsOnlyWhatIsOn: true }));
}

for (const round of ROUNDS) {
  for (const [name, profile] of Object.entries(PROFILES)) {
    const title = `all state dynamic, and unset where it is off, is static state: ${name}, round ${round}`;
    gpuTest(title, ({ device }) => {
      const seed = seedFor(title);
      const arbitrary = scenes(pickSetup(profile, seed)).map(withoutQueries).map(withOneState);
      return checkTwins(device, arbitrary, {
        seed,
        count: 3,
        twinOf: (scene) => mapDraws(scene, (draw) => ({ ...draw, dynamic: [] })),
      });
    });
  }
}
