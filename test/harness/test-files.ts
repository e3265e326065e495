import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { projectRoot } from '../../tools/project-root.js';

/** The GPU test files whose path contains GPU_TESTS, or one of its comma-separated parts. */
export function gpuTestFiles(filter: string = process.env.GPU_TESTS ?? ''): string[] {
  const files = readdirSync(join(projectRoot, 'test/gpu'), { recursive: true, encoding: 'utf8' })
    .map((path) => `test/gpu/${normalizePath(path)}`)
    .filter((path) => path.endsWith('.gpu.ts'))
    .filter((path) => filter.split(',').some((part) => path.includes(part)))
    .sort();
  if (files.length === 0) throw new Error(`No GPU test file has "${filter}" in its path.`);
  return files;
}
