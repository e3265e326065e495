import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig, mergeConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import viteConfig from './vite.config.js';

const testFolder = new URL('test/', import.meta.url);
const suitesOfTheirOwn = readdirSync(testFolder)
  .filter((name) => existsSync(new URL(`${name}/vitest.config.ts`, testFolder)))
  .map((name) => `test/${name}/**`);

/** Each takes several seconds. */
const slowUnitTests = [
  'test/unit/fuzz/*.test.ts',
  'test/unit/wgsl/hostile-input.test.ts',
  'test/docs/generated.test.ts',
];

const onCpu = (
  name: string,
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include,
    exclude,
    maxWorkers: availableParallelism(),
    // Last, so that in `npm test` the lint has ended.
    sequence: { groupOrder: 4 },
    testTimeout: 120_000,
  },
});

/** A CPU adapter takes every core, so these run one at a time. */
const onGpu = (
  name: string,
  groupOrder: number,
  include: string[],
): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include,
    fileParallelism: false,
    sequence: { groupOrder },
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});

export default mergeConfig(
  viteConfig,
  defineConfig({
    test: {
      projects: [
        // Whatever no other suite takes, so that a test in a new folder runs too.
        onCpu(
          'unit',
          ['test/**/*.test.ts'],
          ['test/{harness,smoke}/**', ...suitesOfTheirOwn, ...slowUnitTests],
        ),
        onCpu('slow-unit', slowUnitTests),
        onGpu('gpu', 1, ['test/harness/chromium.test.ts']),
        onGpu('slow-gpu', 2, ['test/harness/chromium-slow.test.ts']),
        onGpu('smoke', 3, ['test/smoke/**/*.test.ts']),
      ],
    },
  }),
);
