// Runs the project's checkers side by side.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { cacheFolder, projectRoot } from '../project-root.js';

export interface Job {
  name: string;
  /** A script of a package, from `node_modules`, and its arguments. */
  command: [script: string, ...args: string[]];
  env?: Record<string, string>;
  /** As it comes. Otherwise it is shown only if the job fails, and then in one piece. */
  showsOutput?: boolean;
}

export const prettier = (paths: string[]): Job => ({
  name: 'Format',
  command: ['prettier/bin/prettier.cjs', '--check', '--ignore-unknown', '--cache', ...paths],
});

export const eslint = (paths: string[]): Job => ({
  name: 'ESLint',
  command: ['eslint/bin/eslint.js', '--no-warn-ignored', ...paths],
});

export const types: Job = {
  name: 'Types',
  command: [
    'typescript/bin/tsc',
    '--incremental',
    '--tsBuildInfoFile',
    join(cacheFolder, 'types.json'),
  ],
};

export const lintJobs: Job[] = [eslint(['.']), prettier(['.']), types];

export const vitest = (name: string, args: string[], env?: Job['env']): Job => ({
  name,
  command: ['vitest/vitest.mjs', ...args],
  env,
});

function runJob({ name, command: [script, ...args], env, showsOutput }: Job): Promise<boolean> {
  const start = performance.now();
  const child = spawn(process.execPath, [join(projectRoot, 'node_modules', script), ...args], {
    cwd: projectRoot,
    env: { ...process.env, ...env },
    stdio: showsOutput ? 'inherit' : ['ignore', 'pipe', 'pipe'],
  });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (it: Buffer) => output.push(it));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      if (status !== 0) console.log(Buffer.concat(output).toString().trimEnd());
      const seconds = ((performance.now() - start) / 1000).toFixed(0);
      console.log(`${status === 0 ? 'ok  ' : 'FAIL'} ${name} (${seconds} s)`);
      resolve(status === 0);
    });
  });
}

/** Resolves to whether all of them passed. */
export async function runJobs(jobs: Job[]): Promise<boolean> {
  return (await Promise.all(jobs.map(runJob))).every(Boolean);
}
