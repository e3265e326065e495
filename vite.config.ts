import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const entry = fileURLToPath(new URL('src/index.ts', import.meta.url));
const dropInEntry = fileURLToPath(new URL('src/webgpu/index.ts', import.meta.url));

// The package's main file is CommonJS in an ES module package, which Node refuses to load.
const wgslReflectModule = 'wgsl_reflect/wgsl_reflect.module.js';

export default defineConfig({
  resolve: {
    alias: [
      // Tests, demo, benchmark and tools import the library by the name that its users write.
      { find: /^fragops$/, replacement: entry },
      { find: /^fragops\/webgpu$/, replacement: dropInEntry },
      { find: /^wgsl_reflect$/, replacement: wgslReflectModule },
    ],
  },
  envPrefix: 'FRAGOPS_TEST_',
  // Every dependency of a page is an ES module already. Pre-bundling one would reload the page.
  optimizeDeps: { noDiscovery: true },
  build: {
    lib: { entry: { index: entry, 'webgpu/index': dropInEntry }, formats: ['es'] },
    target: 'es2022',
    minify: false,
    sourcemap: true,
    rolldownOptions: { external: [wgslReflectModule] },
  },
});
