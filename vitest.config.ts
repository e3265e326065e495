import { defineConfig, mergeConfig } from 'vitest/config';
import viteConfig from './vite.config.js';

export default mergeConfig(
  viteConfig,
  defineConfig({
    test: {
      // A CPU adapter takes every core, so a test beside it would run into its time limit.
      fileParallelism: false,
      projects: [
        {
          extends: true,
          test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 30_000 },
        },
        {
          extends: true,
          test: { name: 'docs', include: ['test/docs/**/*.test.ts'], testTimeout: 120_000 },
        },
        {
          extends: true,
          test: { name: 'gpu', include: ['test/harness/chromium.test.ts'], hookTimeout: 60_000 },
        },
        {
          extends: true,
          test: {
            name: 'smoke',
            include: ['test/smoke/**/*.test.ts'],
            testTimeout: 180_000,
            hookTimeout: 180_000,
          },
        },
      ],
    },
  }),
);
