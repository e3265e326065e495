import type { Tuning } from 'fragops';

export interface TestSettings {
  /** Multiplies the number of random cases. From FRAGOPS_TEST_RUNS, default 1. */
  readonly runs: number;
  /** Seeds the random cases. From FRAGOPS_TEST_SEED; the default is fixed, so runs repeat. */
  readonly seed: number;
  /** Replaces the adapter's defaults in every rasterizer. From FRAGOPS_TEST_TUNING. */
  readonly tuning: Tuning;
}

const TUNINGS = new Map<string, Tuning>([
  ['cpu', { blockSize: 8 }],
  ['hardware', { blockSize: 2 }],
]);

// Vite puts these variables into the code that it serves or bundles, so every runtime sees them.
const env = import.meta.env as Record<string, string | undefined>;

function readNumber(name: string, allowed: string, isAllowed: (value: number) => boolean): number {
  const text = env[name];
  if (!text) return 1;
  const value = Number(text);
  if (!isAllowed(value)) throw new Error(`${name} is "${text}", but must be ${allowed}.`);
  return value;
}

function readTuning(name: string): Tuning {
  const text = env[name];
  const tuning = text ? TUNINGS.get(text) : {};
  if (!tuning)
    throw new Error(`${name} is "${text}", but must be ${[...TUNINGS.keys()].join(' or ')}.`);
  return tuning;
}

export const settings: TestSettings = {
  runs: readNumber('FRAGOPS_TEST_RUNS', 'above 0', (runs) => Number.isFinite(runs) && runs > 0),
  seed: readNumber('FRAGOPS_TEST_SEED', 'an integer', Number.isSafeInteger),
  tuning: readTuning('FRAGOPS_TEST_TUNING'),
};
