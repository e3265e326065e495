import { defineConfig } from 'vitest/config';
import { projectRoot } from '../../tools/project-root.js';

export default defineConfig({
  root: projectRoot,
  test: {
    include: ['test/inspect/*.test.ts'],
    globalSetup: 'test/inspect/serve-pages.ts',
    // A CPU adapter takes every core, so a test beside it would run into its time limit.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
