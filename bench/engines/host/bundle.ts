import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import viteConfig from '../../../vite.config.js';

/**
 * Makes one file of a module of `bench/engines` and all that it imports, and returns its path.
 * An engine that loads its shaders on demand then waits for no server while it is timed.
 */
export async function bundleWhole(module: string, outDir: string): Promise<string> {
  const fileName = `${basename(module, '.ts')}.mjs`;
  const entry = join(fileURLToPath(new URL('..', import.meta.url)), module);
  await build({
    ...viteConfig,
    // Otherwise NODE_ENV may choose an engine's debugging build.
    resolve: { ...viteConfig.resolve, conditions: ['module', 'browser', 'production'] },
    configFile: false,
    logLevel: 'error',
    build: {
      lib: { entry, formats: ['es'], fileName: () => fileName },
      outDir,
      minify: false,
      emptyOutDir: false,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  });
  return join(outDir, fileName);
}
