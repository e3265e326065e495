// Node with Dawn, whose WGSL compiler is Tint, on Mesa 26's lavapipe. Dawn refuses Debian 12's.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { runNpm } from '../npm.js';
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
export function dawnSetUp(driver: NodeJS.ProcessEnv = mesaEnvironment()): {
  flags: string[];
  environment: NodeJS.ProcessEnv;
} {
  return {
    flags: ['--expose-gc', '--import', new URL('dawn-globals.js', import.meta.url).href],
    environment: { ...driver, FRAGOPS_DAWN_MODULE: fetchDawn() },
  };
}

/** Shows a process's errors, less the notes on lavapipe's limits that Dawn prints at every start. */
export function forwardErrors({ stderr }: ChildProcess): void {
  if (!stderr) throw new Error('The process must have a pipe for its errors.');
  createInterface(stderr).on('line', (line) => {
    if (!/^Warning: max\w+ artificially reduced/.test(line)) console.error(line);
  });
}

/** `driver` is the environment that chooses one. Default: that of Mesa 26. */
export function openDawn(driver?: NodeJS.ProcessEnv): Runtime {
  const { flags, environment } = dawnSetUp(driver);
  return {
    async run(script, { file, env } = {}) {
      const child = spawn(process.execPath, [...flags, script, ...(file ? [file] : [])], {
        env: { ...environment, ...env },
        stdio: ['inherit', 'inherit', 'pipe'],
      });
      forwardErrors(child);
      await once(child, 'close');
      // A crash in Dawn or the driver prints nothing itself.
      if (child.signalCode) console.error(`Node ended with ${child.signalCode}.`);
      return child.exitCode ?? 1;
    },
  };
}

/** The null backend validates every call and runs nothing, so a frame of any size is quick. */
export function openNullDawn(): Runtime {
  return openDawn({ ...process.env, FRAGOPS_DAWN_BACKEND: 'null' });
}
