// Deno, whose WGSL compiler is Naga, on the system's lavapipe.
import { npmCommand, runCommandLine, type Command } from '../npm.js';
import type { Runtime } from './runtime.js';
import { lavapipeEnvironment } from './vulkan-driver.js';

// Fetched on first use and not a dependency, because it would add 95 MB to every install.
const denoPackage = 'deno@2.9.6';

/** The command line of `deno run`, with WebGPU. */
export function denoCommand(args: string[]): Command {
  const deno = ['deno', 'run', '--unstable-webgpu', ...args];
  return npmCommand(['exec', '--yes', `--package=${denoPackage}`, '--', ...deno]);
}

export function denoEnvironment(): NodeJS.ProcessEnv {
  return {
    ...lavapipeEnvironment('/usr', 'On Debian: apt-get install mesa-vulkan-drivers'),
    DENO_WEBGPU_BACKEND: 'vulkan',
    DENO_NO_UPDATE_CHECK: '1',
  };
}

export function openDeno(): Runtime {
  const environment = denoEnvironment();
  return {
    run(script, { file, env } = {}) {
      const args = file
        ? [`--allow-read=${file}`, `--allow-write=${file}`, script, file]
        : [script];
      const command = denoCommand(['--no-config', '--v8-flags=--expose-gc', ...args]);
      return Promise.resolve(runCommandLine(command, { env: { ...environment, ...env } }));
    },
  };
}
