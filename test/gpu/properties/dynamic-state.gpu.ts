import fc from 'fast-check';
import { gpuTest } from '../../harness/gpu-test.js';
import {
  checkScenes,
  inLongRuns,
  ROUNDS,
  seedFor,
  withLiveState,
} from '../../support/check-scenes.js';
import { expectSameResult, expectToMatchReference } from '../../support/compare.js';
import { drawState, type VariedState } from '../../support/generators/draw-state.js';
import { scenes } from '../../support/generators/scenes.js';
import type { StateConstraints } from '../../support/generators/settable-state.js';
import { mapDraws } from '../../support/generators/settle.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { OPERATIONS_OFF, wholeArea } from '../../support/scene-defaults.js';
import type { DynamicKey } from '../../support/scene.js';
import type { ProfileName } from './profiles.js';
import { setupFor } from './setups.js';

interface StaticCase {
  profile: ProfileName;
  /** Switched on in the pipeline. Other operations are off, and so emit no code. */
  on: DynamicKey[];
  /** Left dynamic beside them. */
  dynamic?: DynamicKey[];
}

const CASES: StaticCase[] = [
  {
    profile: 'centroid varyings and depth bias',
    on: ['discardRectangles', 'alphaToCoverage', 'alphaToOne', 'depthTest', 'coverageModulation'],
  },
  {
    profile: 'early tests',
    on: ['scissor', 'sampleMask', 'representativeFragmentTest', 'stencilTest', 'coverageReduction'],
  },
  {
    profile: 'post-depth coverage',
    on: ['exclusiveScissor', 'sampleMask', 'depthBounds', 'depthTest', 'coverageToColor'],
    dynamic: ['stencilTest', 'coverageModulation'],
  },
  { profile: 'attachment reads of any sample', on: ['stencilTest', 'depthTest'] },
  { profile: 'colour alone, with a target that only coverage reaches', on: [] },
  {
    profile: 'a shading rate image over mixed samples',
    on: ['shadingRatePalettes', 'coarseSampleOrder', 'coverageToColor'],
  },
  ...inLongRuns<StaticCase>(
    {
      profile: 'pipeline, primitive and attachment rates under multiview',
      on: ['fragmentShadingRate', 'sampleLocations'],
    },
    {
      profile: 'triangles drawn as lines',
      on: ['lineWidth', 'lineStipple', 'cullMode', 'frontFace', 'depthBias'],
      dynamic: ['depthTest'],
    },
    { profile: 'colour formats, set 1', on: ['logicOp', 'colorWriteMasks'] },
  ),
];

/** The first value of a member that switches its operation on and lets something through. */
function firstActive(key: DynamicKey, states: VariedState[], off: Partial<VariedState>) {
  const isActive = (text: string) =>
    text !== JSON.stringify(off[key]) && !/never|"equal|none|and-back|no-op/.test(text);
  // Truncation may leave nothing but sample 0.
  const keepFirstSample = states.filter(({ sampleMask = 1 }) => sampleMask & 1);
  return keepFirstSample
    .map((state) => state[key])
    .find((value) => isActive(JSON.stringify(value)));
}

/** All draws of a test share their static state, because each value of it costs a kernel. */
function stateOfCase(
  { on, dynamic = [] }: StaticCase,
  constraints: StateConstraints,
  seed: number,
) {
  const scissor = wholeArea(constraints.size);
  const off = { ...OPERATIONS_OFF, scissor, coverageReduction: 'merge', frontFace: 'ccw' } as const;
  const candidates = fc.sample(drawState(constraints), { seed, numRuns: 100, unbiased: true });
  const fixed = constraints.varied
    .filter((key) => !dynamic.includes(key))
    .map((key) => [key, on.includes(key) ? firstActive(key, candidates, off) : off[key]]);
  return drawState(constraints).map((state) => ({ ...state, ...Object.fromEntries(fixed) }));
}

for (const round of ROUNDS) {
  for (const staticCase of CASES) {
    const { profile, on, dynamic = [] } = staticCase;
    const name = `static state gives the bytes of dynamic state: ${on.join(', ') || 'all off'}`;
    gpuTest(round === 0 ? name : `${name}, round ${round}`, ({ device }) => {
      const seed = seedFor(name) + round;
      const scenesOf = (stateSeed: number) =>
        scenes(setupFor(profile, round), {
          size: fc.constant([19, 13]),
          state: (constraints) => stateOfCase(staticCase, constraints, stateSeed),
        });
      const arbitrary = withLiveState(scenesOf, seed);
      return checkScenes(arbitrary, { seed, count: 5 }, async (scene, expected) => {
        const raster = sharedRasterizer(device);
        const madeStatic = mapDraws(scene, (draw) => ({ ...draw, dynamic }));
        const result = await runOnFragops(raster, madeStatic);
        expectToMatchReference(result, expected);
        expectSameResult(scene, result, await runOnFragops(raster, scene));
      });
    });
  }
}
