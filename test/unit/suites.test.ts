import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { normalizePath } from 'vite';
import { expect, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';
import { readPage } from '../docs/pages.js';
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

test('npm test has a GPU test of each row of the conformance tables', () => {
  const rows = [
    ...readPage('docs/conformance.md').text.matchAll(/^(?:\|[^|\n]*){3}\|([^|\n]*`[^|\n]*)\|$/gm),
  ];
  const isQuick = ([, name]: string[]) => !isSlow(posix.join('test/gpu/scenes', `${name}.gpu.ts`));
  expect(rows.length).toBeGreaterThan(30);
  const lacking = rows.filter(([, tests]) => ![...tests.matchAll(/`(.+?)`/g)].some(isQuick));
  expect(lacking.map(([row]) => row)).toEqual([]);
});
