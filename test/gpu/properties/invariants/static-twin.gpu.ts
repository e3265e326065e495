// With every state dynamic, and no value set for a feature that is off, a draw gives the bytes of
// the same state static, in whole or in part. There is no exception.
import { gpuTest } from '../../../harness/gpu-test.js';
import type { DrawState } from '../../../reference/state.js';
import { inLongRuns, ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { scenes } from '../../../support/generators/scenes.js';
import { mapDraws } from '../../../support/generators/settle.js';
import { pickSetup, type Profile } from '../../../support/generators/setup.js';
import { DYNAMIC_STATES } from '../../../support/run/dynamic-state.js';
import { OPERATIONS_OFF } from '../../../support/scene-defaults.js';
import type { DynamicKey, Scene } from '../../../support/scene.js';
import { hash } from '../../../support/shaders/hash.js';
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

/** Parts a switch from its values. A feature that is off stays static, as does a write mask of 0. */
function withSomeNames(scene: Scene, seed: number): Scene {
  const state = scene.passes[0]!.draws[0]!.state!;
  const off: Partial<DrawState> = OPERATIONS_OFF;
  const listedNames = allBut('colorWriteMasks')
    .filter((key) => key in state && JSON.stringify(state[key]) !== JSON.stringify(off[key]))
    .flatMap((key) => DYNAMIC_STATES[key].names)
    .filter((_, index) => hash(seed + index) % 2 === 0);
  return mapDraws(scene, (draw) => ({ ...draw, listedNames }));
}

type Twin = [name: string, twinOf: (scene: Scene, seed: number) => Scene];

const TWINS: Twin[] = [
  ['static state', (scene) => mapDraws(scene, (draw) => ({ ...draw, dynamic: [] }))],
  ...inLongRuns<Twin>(['a mix of static and dynamic state', withSomeNames]),
];

for (const round of ROUNDS) {
  for (const [name, profile] of Object.entries(PROFILES)) {
    const setup = pickSetup(profile, seedFor(`${name} ${round}`));
    const arbitrary = scenes(setup).map(withoutQueries).map(withOneState);
    for (const [twin, twinOf] of TWINS) {
      const title = `dynamic state, unset where it is off, draws as ${twin}: ${name}, round ${round}`;
      const seed = seedFor(title);
      gpuTest(title, ({ device }) =>
        checkTwins(device, arbitrary, { seed, count: 2, twinOf: (scene) => twinOf(scene, seed) }),
      );
    }
  }
}
