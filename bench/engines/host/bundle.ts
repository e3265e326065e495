import { basename, join } from 'node:path';
import { build } from 'vite';
import { projectRoot } from '../../../tools/project-root.js';
import viteConfig from '../../../vite.config.js';

/**
 * Makes one file of a module, named from the project's root, and all that it imports, and returns
 * its path. An engine that loads its shaders on demand then waits for no server while it is timed.
 */
export async function bundleWhole(module: string, outDir: string): Promise<string> {
  const fileName = `${basename(module, '.ts')}.mjs`;
  const entry = join(projectRoot, module);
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
