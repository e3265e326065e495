import fc from 'fast-check';
import { settings } from '../harness/gpu-test.js';
import type { Precision } from '../reference/precision.js';
import { describeScene } from './describe-scene.js';
import { samplesUntil } from './enough.js';
import { word } from './generators/choices.js';
import { settle } from './generators/settle.js';
import { simplerScenes } from './generators/shrink.js';
import type { Expectation } from './run/expectation.js';
import { drawsOf, streamOf } from './scene-defaults.js';
import type { Scene } from './scene.js';
import { hash } from './shaders/hash.js';

const SHRINKING_MILLISECONDS = 8000;

/** Follows the run's seed, and differs from test to test. */
export const seedFor = (name: string): number =>
  [...name].reduce((seed, letter) => hash(seed + letter.charCodeAt(0)), settings.seed) | 0;

/** A longer run has more rounds. Each round of a test compiles a setup of its own. */
export const ROUNDS = Array.from({ length: Math.ceil(settings.runs) }, (_, round) => round);

/** Cases whose kernels would make the usual run too slow. They join from FRAGOPS_TEST_RUNS=2 on. */
export const inLongRuns = <Case>(...cases: Case[]): Case[] => (ROUNDS.length > 1 ? cases : []);

export interface SceneCheck {
  seed: number;
  /** In each round. */
  count: number;
  /** More scenes follow until the test has seen what it needs. */
  isVaried?: () => boolean;
  /** Default: that of fragops. */
  precision?: Precision;
}

const vertexCount = (scene: Scene) => drawsOf(scene).flatMap(streamOf).length;

const isTelling = (generated: Scene, { scene, expected }: ReturnType<typeof settle>) =>
  Boolean(expected.fates.survived) && vertexCount(scene) > vertexCount(generated) / 2;

/**
 * For scenes that all share some random state, which may let nothing through. It tries one seed of
 * that state after another, until some of a few scenes are telling.
 */
export function withLiveState(scenesOf: (seed: number) => fc.Arbitrary<Scene>, seed: number) {
  let chosen: fc.Arbitrary<Scene> | undefined;
  for (const stateSeed of samplesUntil('states that draw', () => !!chosen, word, {
    seed,
    count: 1,
  })) {
    const arbitrary = scenesOf(stateSeed);
    const probes = fc.sample(arbitrary, { seed, numRuns: 6, unbiased: true });
    if (probes.filter((it) => isTelling(it, settle(it))).length >= 3) chosen = arbitrary;
  }
  return chosen!;
}

type Check = (scene: Scene, expected: Expectation) => Promise<void>;

interface Failure {
  scene: Scene;
  error: unknown;
}

async function shrink(failure: Failure, check: Check, precision?: Precision): Promise<Failure> {
  const deadline = performance.now() + SHRINKING_MILLISECONDS;
  async function simplerFailure(than: Scene): Promise<Failure | undefined> {
    for (const candidate of simplerScenes(than)) {
      if (performance.now() > deadline) break;
      const { scene, expected } = settle(candidate, precision);
      try {
        await check(scene, expected);
      } catch (error) {
        return { scene, error };
      }
    }
    return undefined;
  }
  let smallest = failure;
  for (let next; (next = await simplerFailure(smallest.scene));) smallest = next;
  return smallest;
}

/**
 * Runs `check` on settled scenes, and reports the smallest failing one that it finds. More scenes
 * follow until half of `count` are telling: they draw something, and settling left most of them.
 */
export async function checkScenes(
  arbitrary: fc.Arbitrary<Scene>,
  { seed, count, precision, isVaried = () => true }: SceneCheck,
  check: Check,
): Promise<void> {
  let telling = 0;
  const isEnough = (taken: number) => taken >= count && telling >= count / 2 && isVaried();
  const what = 'that draw, and have the variety that the test needs';
  for (const generated of samplesUntil(what, isEnough, arbitrary, { seed, count })) {
    const { scene, expected } = settle(generated, precision);
    if (isTelling(generated, { scene, expected })) telling++;
    await check(scene, expected).catch(async (error: unknown) => {
      const smallest = await shrink({ scene, error }, check, precision);
      const heading = `With FRAGOPS_TEST_SEED=${settings.seed}, ${String(smallest.error)}`;
      throw new Error(`${heading}\n${describeScene(smallest.scene)}`);
    });
  }
}
