// A user's project: Vite's TypeScript template, with the manual's programs as its source.
import { join } from 'node:path';
import lockfile from '../../package-lock.json' with { type: 'json' };
import { dawnVersion } from '../../tools/runtimes/dawn.js';
import { writeWithFolders } from '../../tools/write-with-folders.js';
import { pageOf, programs } from '../docs/programs.js';

const asLocked = ['vite', 'three', 'pngjs', '@types/node', '@types/pngjs', '@types/three'].map(
  (name) => [name, lockfile.packages[`node_modules/${name}`].version],
);

const manifest = {
  private: true,
  type: 'module',
  scripts: { build: 'vite build' },
  // The last two are not ours: Dawn takes 130 MB, and this TypeScript is the template's.
  devDependencies: { ...Object.fromEntries(asLocked), webgpu: dawnVersion, typescript: '7.0.2' },
};

const files = {
  'package.json': JSON.stringify(manifest),
  // Where the search for an adapter runs.
  'public/blank.txt': '',
  'index.html': pageOf('/src/main.ts'),
  'src/main.ts': programs.triangle,
  'three.html': pageOf('/src/three.ts'),
  'src/three.ts': programs.three,
  'inspect.html': pageOf('/src/inspect.ts'),
  'src/inspect.ts': programs.inspect + '\n' + programs.three,
  'node/device.js': programs.nodeDevice,
  'node/main.js': programs.headless,
  'node/guide.ts': programs.guide,
  'deno/device.js': programs.denoDevice,
  'deno/main.js': programs.headless,
};

export function writeProject(folder: string): void {
  for (const [path, text] of Object.entries(files)) writeWithFolders(join(folder, path), text);
}
