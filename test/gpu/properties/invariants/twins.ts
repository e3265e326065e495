/** An invariant needs no reference: a scene and its twin have to give the same bytes. */
import type fc from 'fast-check';
import { settings } from '../../../harness/gpu-test.js';
import { expectSameResult } from '../../../support/compare.js';
import { describeScene } from '../../../support/describe-scene.js';
import { samplesUntil } from '../../../support/enough.js';
import { mapDraws } from '../../../support/generators/settle.js';
import { runOnFragops, sharedRasterizer } from '../../../support/run/fragops.js';
import type { Scene, SceneResult } from '../../../support/scene.js';

export interface TwinCheck {
  seed: number;
  /** Of scenes that draw something. */
  count: number;
  twinOf(scene: Scene): Scene;
  /** Brings the twin's result into the form of the scene's. */
  fromTwin?(result: SceneResult, scene: Scene): SceneResult;
}

/** A query costs each pipeline a second kernel. */
export const withoutQueries = (scene: Scene): Scene =>
  mapDraws(scene, (draw) => ({ ...draw, query: undefined }));

/** Scenes that draw nothing prove nothing, so they are passed over. */
export async function checkTwins(
  device: GPUDevice,
  arbitrary: fc.Arbitrary<Scene>,
  { seed, count, twinOf, fromTwin = (result) => result }: TwinCheck,
): Promise<void> {
  const run = (scene: Scene) => runOnFragops(sharedRasterizer(device), scene);
  let checked = 0;
  for (const scene of samplesUntil('that draw', () => checked === count, arbitrary, {
    seed,
    count,
  })) {
    const blank = { ...scene, passes: scene.passes.map((pass) => ({ ...pass, draws: [] })) };
    const [result, untouched] = await Promise.all([run(scene), run(blank)]);
    if (JSON.stringify(result.attachments) === JSON.stringify(untouched.attachments)) continue;
    try {
      expectSameResult(scene, result, fromTwin(await run(twinOf(scene)), scene));
    } catch (cause) {
      const heading = `With FRAGOPS_TEST_SEED=${settings.seed}, ${String(cause)}`;
      throw new Error(`${heading}\n${describeScene(scene)}`, { cause });
    }
    checked++;
  }
}
