import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const inProject = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      // Tests, demo, benchmark and tools import the library by the name that its users write.
      { find: /^fragops$/, replacement: inProject('src/index.ts') },
      { find: /^fragops\/webgpu$/, replacement: inProject('src/webgpu/index.ts') },
      { find: /^fragops\/inspect$/, replacement: inProject('src/inspect/index.ts') },
    ],
  },
  envPrefix: 'FRAGOPS_TEST_',
  // Every dependency of a page is an ES module already. Pre-bundling one would reload the page.
  optimizeDeps: { noDiscovery: true },
});
