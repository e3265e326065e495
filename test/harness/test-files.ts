import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { projectRoot } from '../../tools/project-root.js';

/** A folder's GPU test files whose path contains GPU_TESTS, or one of its comma-separated parts. */
export function gpuTestFiles(folder: string): string[] {
  const filter = process.env.GPU_TESTS ?? '';
  const files = readdirSync(join(projectRoot, folder), { recursive: true, encoding: 'utf8' })
    .map((path) => `${folder}/${normalizePath(path)}`)
    .filter((path) => path.endsWith('.gpu.ts'))
    .filter((path) => filter.split(',').some((part) => path.includes(part)))
    .sort();
  if (files.length === 0)
    throw new Error(`No GPU test file in ${folder} has "${filter}" in its path.`);
  return files;
}
