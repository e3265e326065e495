import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

export type Command = [program: string, ...args: string[]];

/** The command line of the npm that started this script. */
export function npmCommand(args: string[]): Command {
  // Going through Node needs no shell, which Windows would want for npm.cmd.
  const cli = process.env.npm_execpath;
  return cli?.endsWith('npm-cli.js') ? [process.execPath, cli, ...args] : ['npm', ...args];
}

/** Shows the command's output, and returns its exit status. */
export function runCommandLine([program, ...args]: Command, options: SpawnSyncOptions): number {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (error) throw error;
  return status ?? 1;
}

export function runNpm(args: string[], options: SpawnSyncOptions = {}): number {
  return runCommandLine(npmCommand(args), options);
}
