import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// Without the project's aliases: here 'fragops' is only ever the installed package.
export default defineConfig({
  test: {
    root: fileURLToPath(new URL('../..', import.meta.url)),
    include: ['test/package/**/*.test.ts'],
    globalSetup: 'test/package/install.ts',
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
