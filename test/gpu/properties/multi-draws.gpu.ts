// The reference knows no multi-draw, and draws each record as a direct draw.
import { expect } from 'chai';
import fc from 'fast-check';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { RESTART_INDEX } from '../../reference/geometry/assembly.js';
import { checkScenes, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectToMatchReference } from '../../support/compare.js';
import { geometry, type Geometry } from '../../support/generators/geometry.js';
import { scenes } from '../../support/generators/scenes.js';
import type { Setup } from '../../support/generators/setup.js';
import { memoize } from '../../support/memoize.js';
import { faultsOf } from '../native/driver-faults.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { commandsOf } from '../../support/run/record-pass.js';
import type { Draw, Scene } from '../../support/scene.js';
import type { ProfileName } from './profiles.js';
import { setupFor } from './setups.js';

const PROFILES: ProfileName[] = [
  'centroid varyings and depth bias',
  'triangle strips with clip and cull distances',
  'strips of Bresenham lines',
  'triangles drawn as lines',
  'pipeline, primitive and attachment rates under multiview',
];

/** Other geometry with the state of `first`, and indexed if that is. */
function nextRecord(first: Draw, { vertices, indices, instances }: Geometry): Draw {
  const stream = indices ?? [...vertices.keys()];
  const unindexed = stream.filter((it) => it !== RESTART_INDEX).map((index) => vertices[index]!);
  return {
    ...first,
    ...(first.indices ? { vertices, indices: stream } : { vertices: unindexed }),
    instances: first.instances?.slice(0, instances?.length),
  };
}

/** The first two draws of each pass become multi-draws. The next stays as it is. */
function multiDrawScenes(setup: Setup): fc.Arbitrary<Scene> {
  const place = geometry(setup.shapes, setup.pipelines[0]!.state.topology);
  const places = fc.array(place, { minLength: 1, maxLength: 3 });
  return fc.tuple(scenes(setup), fc.tuple(places, places)).map(([scene, added]) => ({
    ...scene,
    passes: scene.passes.map((pass) => ({
      ...pass,
      draws: pass.draws.slice(0, 3).flatMap((draw, index) => {
        const first = { ...draw, isMultiDraw: true };
        const more = added[index]?.map((it) => nextRecord(first, it(draw.state!.viewport!)));
        return more ? [first, ...more] : [draw];
      }),
    })),
  }));
}

const modestRasterizer = memoize((device: GPUDevice) =>
  createRasterizer(device, { maxIndirectPrimitives: 4096 }),
);

/** Under a small loop budget, each view of an indirect draw with shading rates takes thousands of dispatches. */
const rasterizerFor = ({ info }: GPUAdapter, device: GPUDevice) =>
  (faultsOf(info).crashesOnLongSubmissions ? modestRasterizer : sharedRasterizer)(device);

for (const round of ROUNDS) {
  for (const profile of PROFILES) {
    const name = `a multi-draw matches the reference's direct draws: ${profile}, round ${round}`;
    gpuTest(name, ({ adapter, device }) =>
      checkScenes(
        multiDrawScenes(setupFor(profile, round)),
        { seed: seedFor(name), count: 4 },
        async (scene, expected) =>
          expectToMatchReference(
            await runOnFragops(rasterizerFor(adapter, device), scene),
            expected,
          ),
      ),
    );
  }
}

gpuTest('the records of those scenes do share a command', () => {
  const sampled = fc.sample(multiDrawScenes(setupFor(PROFILES[0]!, 0)), { seed: 1, numRuns: 4 });
  for (const pass of sampled.flatMap(({ passes }) => passes))
    expect(commandsOf(pass)[0]).to.have.length.above(1);
});
