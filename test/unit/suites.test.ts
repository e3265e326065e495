import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';
import { isSlow, slowPrefixes } from '../harness/suites.js';

const gpuFiles = readdirSync(join(projectRoot, 'test'), { recursive: true, encoding: 'utf8' })
  .map((path) => `test/${normalizePath(path)}`)
  .filter((path) => path.endsWith('.gpu.ts'));

test('each GPU test lies in a folder that a suite runs', () => {
  expect(gpuFiles.filter((file) => !/^test\/(gpu|large|commands)\//.test(file))).toEqual([]);
});

test('each entry of the list of slow tests names some', () => {
  expect(slowPrefixes.filter((it) => !gpuFiles.some((file) => file.startsWith(it)))).toEqual([]);
});

test('npm test has every scene that the conformance tables can name', () => {
  expect(gpuFiles.filter((file) => file.startsWith('test/gpu/scenes/') && isSlow(file))).toEqual(
    [],
  );
});
