import { fileURLToPath } from 'node:url';
import { mergeConfig } from 'vite';
import projectConfig from '../vite.config.js';

// These are not ES modules, so the development server has to convert them.
const include = ['bunny', 'prismjs'];

export default mergeConfig(projectConfig, {
  optimizeDeps: { include },
  base: './',
  build: {
    outDir: fileURLToPath(new URL('../out/demo', import.meta.url)),
    emptyOutDir: true,
    target: 'es2022',
    // three.js is one large chunk, which only the pages that use it load.
    chunkSizeWarningLimit: 1500,
  },
});
