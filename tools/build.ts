// Writes the library to dist/, or to the given folder: its ES modules, and their declarations.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import viteConfig, { wgslReflectModule } from '../vite.config.js';
import { projectRoot } from './project-root.js';

function writeDeclarations(outDir: string): void {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const options = ['--project', join(projectRoot, 'tsconfig.build.json'), '--outDir', outDir];
  const { status } = spawnSync(process.execPath, [tsc, ...options], { stdio: 'inherit' });
  if (status !== 0) throw new Error('The library has type errors.');

  // The declarations name WebGPU's global types, which the user's project may not list.
  for (const entry of ['index.d.ts', 'webgpu/index.d.ts'].map((file) => join(outDir, file))) {
    writeFileSync(entry, `/// <reference types="@webgpu/types" />\n${readFileSync(entry, 'utf8')}`);
  }
}

export async function main([folder = join(projectRoot, 'dist')]: string[]): Promise<void> {
  const outDir = resolve(folder);
  await build({
    root: projectRoot,
    configFile: false,
    resolve: viteConfig.resolve,
    build: {
      lib: {
        entry: { index: 'src/index.ts', 'webgpu/index': 'src/webgpu/index.ts' },
        formats: ['es'],
      },
      outDir,
      target: 'es2022',
      minify: false,
      sourcemap: true,
      rolldownOptions: { external: [wgslReflectModule] },
    },
  });
  writeDeclarations(outDir);
}
