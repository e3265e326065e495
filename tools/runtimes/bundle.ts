import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';
import viteConfig from '../../vite.config.js';
import { projectRoot } from '../project-root.js';

/** Bundles a module with everything that it imports, and returns the path for Node or Deno to run. */
export async function bundle(
  entry: string,
  outDir: string,
  plugins: Plugin[] = [],
): Promise<string> {
  await build({
    ...viteConfig,
    plugins,
    root: projectRoot,
    configFile: false,
    logLevel: 'warn',
    build: {
      lib: { entry, formats: ['es'], fileName: 'main' },
      outDir,
      minify: false,
      emptyOutDir: false,
      // package.json promises no side effects, but a test file is nothing else.
      rolldownOptions: { treeshake: false, external: /^node:/ },
    },
  });
  writeFileSync(join(outDir, 'package.json'), JSON.stringify({ type: 'module' }));
  return join(outDir, 'main.js');
}
