// Node with Dawn, whose WGSL compiler is Tint, on Mesa 26's lavapipe. Dawn refuses Debian 12's.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runCommandLine, runNpm } from '../npm.js';
import { cacheFolder } from '../project-root.js';
import { mesaEnvironment } from './conda-stacks.js';
import type { Runtime } from './runtime.js';

/** Fetched on first use and not a dependency, because it would add 130 MB to every install. */
export const dawnVersion = '0.6.2';

/** Returns the path of the package's main module. */
function fetchDawn(): string {
  const folder = join(cacheFolder, `webgpu-${dawnVersion}`);
  // npm writes this file last, so an install that was cut short is done again.
  if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) {
    const flags = ['--prefix', folder, '--no-audit', '--no-fund', '--loglevel=error'];
    if (runNpm(['install', ...flags, `webgpu@${dawnVersion}`]) !== 0) {
      throw new Error(`Could not fetch the npm package webgpu@${dawnVersion}.`);
    }
  }
  return join(folder, 'node_modules/webgpu/index.js');
}

/** What a Node process must start with, to have `navigator.gpu`. */
export function dawnSetUp(): { flags: string[]; environment: NodeJS.ProcessEnv } {
  return {
    flags: ['--expose-gc', '--import', new URL('dawn-globals.js', import.meta.url).href],
    environment: { ...mesaEnvironment(), FRAGOPS_DAWN_MODULE: fetchDawn() },
  };
}

export function openDawn(): Runtime {
  const { flags, environment } = dawnSetUp();
  return {
    run: (script, { file, env } = {}) =>
      runCommandLine([process.execPath, ...flags, script, ...(file ? [file] : [])], {
        env: { ...environment, ...env },
      }),
  };
}
