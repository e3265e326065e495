import { fileURLToPath } from 'node:url';
import { normalizePath, type Plugin } from 'vite';

const pathOf = (file: string) => normalizePath(fileURLToPath(new URL(file, import.meta.url)));

/** Swaps `createRasterizer` in the library's entry, where tests and the drop-in both get it. */
export const tuningPlugin: Plugin = {
  name: 'test-tuning',
  enforce: 'pre',
  resolveId(source, importer = '') {
    const isSwapped =
      source === './rasterizer.js' && normalizePath(importer) === pathOf('../../src/index.ts');
    return isSwapped ? pathOf('tuned-rasterizer.ts') : null;
  },
};
