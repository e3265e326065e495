// Runs the fuzzers of the suites for longer, and from another seed.
import { parseArgs } from 'node:util';
import { runNpm } from '../../tools/npm.js';
import { projectRoot } from '../../tools/project-root.js';

const usage = `Usage: npm run fuzz -- [--runs N] [--seed N] [-t PATTERN] [--lavapipe]

  --runs N    how many times the suites' cases to run (default 20)
  --seed N    which cases, so that a run can be repeated (default: a new seed)
  -t PATTERN  run the fuzzers whose name matches this regular expression
  --lavapipe  run only those that need a device, on Deno with Mesa's lavapipe`;

export async function main(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      runs: { type: 'string', default: '20' },
      seed: { type: 'string', default: String(2 + Math.floor(Math.random() * 4000)) },
      testNamePattern: { type: 'string', short: 't', default: '.' },
      lavapipe: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) {
    console.log(usage);
    return;
  }
  const { runs, seed, testNamePattern, lavapipe } = values;
  if (!(Number(runs) > 0 && Number(runs) <= 1000)) {
    throw new Error(`--runs is "${runs}", but must be above 0 and at most 1000.`);
  }
  if (!/^\d{1,9}$/.test(seed)) {
    throw new Error(`--seed is "${seed}", but must be a whole number of at most 9 digits.`);
  }
  console.log(`Fuzzing with --seed ${seed} --runs ${runs}`);
  const runner = lavapipe
    ? ['run', 'test:lavapipe', '--']
    : ['exec', '--', 'vitest', 'run', 'test/unit/fuzz', 'test/harness/chromium.test.ts'];
  const settings = { FRAGOPS_TEST_RUNS: runs, FRAGOPS_TEST_SEED: seed, GPU_TESTS: 'gpu/fuzz/' };
  const options = { cwd: projectRoot, env: { ...process.env, ...settings } };
  process.exitCode = runNpm([...runner, '-t', testNamePattern], options);
}
