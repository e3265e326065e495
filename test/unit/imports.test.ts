import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';

const root = join(projectRoot, 'src');

function importsOf(file: string): string[] {
  const found = readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)\.js'/g);
  return Array.from(found, ([, path]) => join(dirname(file), `${path}.ts`));
}

test('no files of src import each other in a ring, not even for types', () => {
  const names = readdirSync(root, { recursive: true }).map(String);
  const left = new Map(
    names
      .filter((it) => it.endsWith('.ts'))
      .map((it) => [join(root, it), importsOf(join(root, it))]),
  );
  expect(left.size).toBeGreaterThan(100);
  for (let size = Infinity; left.size < size;) {
    size = left.size;
    for (const [file, imports] of left) if (!imports.some((it) => left.has(it))) left.delete(file);
  }
  expect([...left.keys()].map((file) => relative(root, file))).toEqual([]);
});
