import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';

/** Runs a command as its npm script does. */
export function runCommand(command: string, args: string[], env: Record<string, string> = {}) {
  return spawnSync(process.execPath, ['tools/run.js', command, ...args], {
    cwd: projectRoot,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    timeout: 170_000,
  });
}

/** A folder that lasts until the end of the test file. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
