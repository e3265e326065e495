// Writes the library to dist/: its ES modules with their source maps and declarations, and the
// panel's classic script.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import viteConfig from '../vite.config.js';
import { extractPublicApi } from './package/declarations.js';
import { entryPoints } from './package/entry-points.js';
import { inspectScript } from './package/inspect-script.js';
import { projectRoot } from './project-root.js';
import { RECORD_LAYOUTS_PATH, recordLayoutsSource } from './records/record-layouts.js';

/** What all three entries share is the core, and what the last two share is the drop-in. */
function sharedChunkName({ moduleIds }: { moduleIds: string[] }): string {
  return moduleIds.some((id) => id.endsWith('src/rasterizer.ts')) ? 'core.js' : 'drop-in.js';
}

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
      rolldownOptions: { output: { chunkFileNames: sharedChunkName } },
    },
  });
  writeFileSync(join(outDir, 'inspect/script.js'), await inspectScript());
  for (const { entryPoint, declarations } of extractPublicApi()) {
    writeFileSync(join(outDir, `${entryPoint.path}.d.ts`), declarations);
  }
}
