import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

/** Runs the npm that started this script, and returns its exit status. */
export function runNpm(args: string[], options: SpawnSyncOptions = {}): number {
  // Going through Node needs no shell, which Windows would want for npm.cmd.
  const cli = process.env.npm_execpath;
  const { status, error } = cli?.endsWith('npm-cli.js')
    ? spawnSync(process.execPath, [cli, ...args], { stdio: 'inherit', ...options })
    : spawnSync('npm', args, { stdio: 'inherit', ...options });
  if (error) throw error;
  return status ?? 1;
}
