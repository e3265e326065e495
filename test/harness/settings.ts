export interface TestSettings {
  /** Multiplies the number of random cases. From FRAGOPS_TEST_RUNS, default 1. */
  readonly runs: number;
  /** Seeds the random cases. From FRAGOPS_TEST_SEED; the default is fixed, so runs repeat. */
  readonly seed: number;
}

// Vite puts these variables into the code that it serves or bundles, so every runtime sees them.
const env = import.meta.env as Record<string, string | undefined>;

function readNumber(name: string, allowed: string, isAllowed: (value: number) => boolean): number {
  const text = env[name];
  if (!text) return 1;
  const value = Number(text);
  if (!isAllowed(value)) throw new Error(`${name} is "${text}", but must be ${allowed}.`);
  return value;
}

export const settings: TestSettings = {
  runs: readNumber('FRAGOPS_TEST_RUNS', 'above 0', (runs) => Number.isFinite(runs) && runs > 0),
  seed: readNumber('FRAGOPS_TEST_SEED', 'an integer', Number.isSafeInteger),
};
