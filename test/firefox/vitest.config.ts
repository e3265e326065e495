import { defineConfig } from 'vitest/config';
import demoConfig from '../demo/vitest.config.js';

export default defineConfig({
  ...demoConfig,
  test: { ...demoConfig.test, include: ['test/firefox/**/*.test.ts'] },
});
