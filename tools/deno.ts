import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';
import viteConfig from '../vite.config.js';
import { npmCommand, runCommandLine, type Command } from './npm.js';
import { projectRoot } from './project-root.js';

// Fetched on first use and not a dependency, because it would add 95 MB to every install.
const denoPackage = 'deno@2.9.6';
const driverFolder = '/usr/share/vulkan/icd.d';

function findLavapipe(): string {
  const manifests = existsSync(driverFolder) ? readdirSync(driverFolder) : [];
  const lavapipe = manifests.filter((name) => name.startsWith('lvp_icd'));
  if (lavapipe.length === 0) {
    throw new Error(
      `Found no lavapipe in ${driverFolder}. On Debian: apt-get install mesa-vulkan-drivers`,
    );
  }
  return lavapipe.map((name) => join(driverFolder, name)).join(':');
}

/** Bundles a module with everything that it imports, and returns the path to run. */
export async function bundleForDeno(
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
      rolldownOptions: { treeshake: false },
    },
  });
  return join(outDir, 'main.js');
}

/** The command line of `deno run`, with WebGPU. */
export function denoCommand(args: string[]): Command {
  const deno = ['deno', 'run', '--unstable-webgpu', ...args];
  return npmCommand(['exec', '--yes', `--package=${denoPackage}`, '--', ...deno]);
}

/** Makes lavapipe the only Vulkan driver that Deno sees. */
export function lavapipeEnvironment(): NodeJS.ProcessEnv {
  return {
    // Mesa complains on every start if there is none.
    XDG_RUNTIME_DIR: tmpdir(),
    ...process.env,
    VK_ICD_FILENAMES: findLavapipe(),
    DENO_WEBGPU_BACKEND: 'vulkan',
    DENO_NO_UPDATE_CHECK: '1',
  };
}

/**
 * Runs a script in Deno on lavapipe, and returns the exit status. The script gets `file` as its
 * argument, and may read and write that.
 */
export function runOnLavapipe(script: string, file?: string): number {
  const run = file ? [`--allow-read=${file}`, `--allow-write=${file}`, script, file] : [script];
  return runCommandLine(denoCommand(['--no-config', '--v8-flags=--expose-gc', ...run]), {
    env: lavapipeEnvironment(),
  });
}
