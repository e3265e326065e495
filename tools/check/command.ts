import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { normalizePath } from 'vite';
import { projectRoot } from '../project-root.js';
import { jobsFor } from './choose.js';
import { runJobs } from './jobs.js';

const usage = `Usage: npm run check -- [FILE...] [--watch]

Checks the format, lint and types of an edit, and runs the unit tests that import it and a few GPU
tests. Without a FILE, the edit is all that differs from the last commit.

  --watch  then check each file when it is saved`;

const pollMs = 500;

function listedByGit(...args: string[]): string[] {
  const output = execFileSync('git', [...args, '-z'], { cwd: projectRoot, encoding: 'utf8' });
  return output.split('\0').filter((path) => path !== '');
}

const untracked = ['ls-files', '--others', '--exclude-standard'];

/** Undefined if there is no such file. */
function savedAt(path: string): number | undefined {
  const stats = statSync(join(projectRoot, path), { throwIfNoEntry: false });
  return stats?.isFile() ? stats.mtimeMs : undefined;
}

function check(edited: string[]): Promise<boolean> {
  if (edited.length === 0) {
    console.log('No file is edited.');
    return Promise.resolve(true);
  }
  console.log(`Checking ${edited.length > 3 ? `${edited.length} files` : edited.join(', ')}`);
  const gpuTests = readdirSync(join(projectRoot, 'test/gpu'), { recursive: true, encoding: 'utf8' })
    .map((path) => `test/gpu/${normalizePath(path)}`)
    .filter((path) => path.endsWith('.gpu.ts'));
  return runJobs(jobsFor(edited, gpuTests));
}

const saveTimes = (): Map<string, number | undefined> =>
  new Map(listedByGit(...untracked, '--cached').map((path) => [path, savedAt(path)]));

/** It polls, so that it sees new folders, and what is saved while a check runs. */
async function watch(first: string[]): Promise<never> {
  let known = saveTimes();
  for (let edited = first; ;) {
    await check(edited);
    console.log('Watching for edits. Ctrl+C ends it.\n');
    do {
      await sleep(pollMs);
      const before = known;
      known = saveTimes();
      edited = [...known].flatMap(([path, time]) =>
        time && time !== before.get(path) ? path : [],
      );
    } while (edited.length === 0);
  }
}

export async function main(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { watch: { type: 'boolean' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) {
    console.log(usage);
    return;
  }
  const named = positionals.map((path) =>
    normalizePath(relative(projectRoot, resolve(process.env.INIT_CWD ?? '.', path))),
  );
  const missing = named.find((path) => !savedAt(path));
  if (missing !== undefined) throw new Error(`There is no file "${missing}" in the project.`);
  const edited =
    named.length > 0
      ? named
      : [...listedByGit('diff', '--name-only', 'HEAD'), ...listedByGit(...untracked)].filter(
          savedAt,
        );
  if (values.watch) await watch(edited);
  else if (!(await check(edited))) process.exitCode = 1;
}
