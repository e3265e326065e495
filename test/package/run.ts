import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { npmCommand } from '../../tools/npm.js';

const swiftShader = '/usr/lib/chromium/vk_swiftshader_icd.json';

/** Returns what the command printed, and throws if it failed. */
export function run(cwd: string, [command, ...args]: string[], env: object = {}): string {
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    // Vitest's own would make a production build a development one.
    env: { ...process.env, ...env, NODE_ENV: undefined, NO_COLOR: '1', FORCE_COLOR: undefined },
    encoding: 'utf8',
    timeout: 280_000,
  });
  if (status === 0) return stdout;
  const ending = error?.message ?? signal ?? `status ${status}`;
  throw new Error(`${command} ${args.join(' ')} ended with ${ending}.\n${stdout}${stderr}`);
}

export function npm(cwd: string, ...args: string[]): string {
  return run(cwd, npmCommand(args));
}

/** On the driver that docs/headless.md gives, or else on the machine's own. */
export function node(cwd: string, ...args: string[]): string {
  const env = existsSync(swiftShader) ? { VK_ICD_FILENAMES: swiftShader } : {};
  return run(cwd, [process.execPath, ...args], env);
}
