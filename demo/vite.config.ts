import { mergeConfig } from 'vite';
import projectConfig from '../vite.config.js';

// These are not ES modules, so the development server has to convert them.
const include = ['bunny', 'prismjs'];

export default mergeConfig(projectConfig, {
  optimizeDeps: { include },
  // three.js is one large chunk, which only the pages that use it load.
  build: { chunkSizeWarningLimit: 1500 },
});
