// Writes the library to dist/: its ES modules with their source maps, and their declarations.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import viteConfig from '../vite.config.js';
import { extractPublicApi } from './package/declarations.js';
import { entryPoints } from './package/entry-points.js';
import { projectRoot } from './project-root.js';
import { RECORD_LAYOUTS_PATH, recordLayoutsSource } from './records/record-layouts.js';

export async function main(): Promise<void> {
  writeFileSync(RECORD_LAYOUTS_PATH, await recordLayoutsSource());
  const outDir = join(projectRoot, 'dist');
  const entry = Object.fromEntries(entryPoints.map(({ path }) => [path, `src/${path}.ts`]));
  await build({
    root: projectRoot,
    configFile: false,
    // npm runs this for `npm pack --json` too, whose output must stay JSON.
    logLevel: 'warn',
    resolve: viteConfig.resolve,
    build: {
      lib: { entry, formats: ['es'] },
      outDir,
      target: 'es2022',
      minify: false,
      sourcemap: true,
      rolldownOptions: { output: { chunkFileNames: 'core.js' } },
    },
  });
  for (const { entryPoint, declarations } of extractPublicApi()) {
    writeFileSync(join(outDir, `${entryPoint.path}.d.ts`), declarations);
  }
}
