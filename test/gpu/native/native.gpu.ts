import { gpuTest } from '../../harness/gpu-test.js';
import { NATIVE_DEPTH24_ERROR, NATIVE_PRECISION } from '../../reference/precision.js';
import { checkScenes, ROUNDS, seedFor } from '../../support/check-scenes.js';
import { expectToMatchReference } from '../../support/compare.js';
import { pickSetup } from '../../support/generators/setup.js';
import type { Expectation } from '../../support/run/expectation.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { runOnNative } from '../../support/run/native.js';
import { runOnReference } from '../../support/run/reference.js';
import type { Scene } from '../../support/scene.js';
import { faultsOf } from './driver-faults.js';
import { NATIVE_PROFILES } from './profiles.js';
import { nativeScenes } from './scenes.js';

async function expectNativeToMatch(device: GPUDevice, scene: Scene, expected: Expectation) {
  for (const [name, { depth }] of Object.entries(expected.attachments)) {
    if (!depth || !scene.attachments[name]!.format.startsWith('depth24plus')) continue;
    depth.low.set(depth.low.map((value) => value - NATIVE_DEPTH24_ERROR));
    depth.high.set(depth.high.map((value) => value + NATIVE_DEPTH24_ERROR));
  }
  const native = await runOnNative(device, scene);
  // A native query need only tell some samples from none.
  expectToMatchReference(
    { ...native, counts: native.counts.map(Math.sign) },
    { ...expected, counts: expected.counts.map(Math.sign) },
  );
}

// The reference stands between the two pictures. Where it allows one value, they must be equal;
// elsewhere it says how far rounding may part them, which no fixed tolerance could after blending.
for (const round of ROUNDS) {
  for (const [description, profile] of Object.entries(NATIVE_PROFILES)) {
    const name = `fragops and the native pipeline agree: ${description}`;
    gpuTest(round === 0 ? name : `${name}, round ${round}`, ({ device, adapter }) => {
      const seed = seedFor(name) + round;
      const faults = faultsOf(adapter.info);
      return checkScenes(
        nativeScenes(pickSetup(profile(faults), seed), faults),
        { seed, count: 5, precision: NATIVE_PRECISION },
        async (scene, expected) => {
          await expectNativeToMatch(device, scene, expected);
          const result = await runOnFragops(sharedRasterizer(device), scene);
          expectToMatchReference(result, runOnReference(scene));
        },
      );
    });
  }
}
