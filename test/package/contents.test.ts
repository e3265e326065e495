import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';
import { node, npm } from './run.js';

const projects = inject('projects');

describe.each(Object.keys(projects))('installed from %s', (source) => {
  const installed = join(projects[source], 'node_modules/fragops');
  const files = readdirSync(installed, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(installed, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));

  test('the package holds the build, types, source maps, README and licence only', () => {
    expect(files.toSorted()).toEqual([
      'LICENSE',
      'README.md',
      'dist/core.js',
      'dist/core.js.map',
      'dist/drop-in.js',
      'dist/drop-in.js.map',
      'dist/index.d.ts',
      'dist/index.js',
      'dist/inspect/index.d.ts',
      'dist/inspect/index.js',
      'dist/inspect/index.js.map',
      'dist/inspect/script.js',
      'dist/webgpu/index.d.ts',
      'dist/webgpu/index.js',
      'package.json',
    ]);
  });

  test('each source map carries its sources, under their paths in the project', () => {
    for (const file of files.filter((name) => name.endsWith('.map'))) {
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(installed, file), 'utf8'));
      expect(sources).not.toHaveLength(0);
      sources.forEach((path: string, index: number) => {
        const original = readFileSync(join(projectRoot, file, '..', path), 'utf8');
        expect(sourcesContent[index], path).toBe(original);
      });
    }
  });

  test.each([
    ['fragops', 'createRasterizer', 'src/rasterizer.ts'],
    ['fragops/webgpu', 'wrapDevice', 'src/webgpu/device.ts'],
    ['fragops/inspect', 'inspect', 'src/inspect/inspect.ts'],
  ])('a stack through %s leads to the line of the source', (specifier, name, file) => {
    const program = `import { ${name} } from '${specifier}';
      try { ${name}({}); } catch ({ stack }) { console.log(stack); }`;
    writeFileSync(join(projects[source], 'stack.js'), program);
    const stack = node(projects[source], '--enable-source-maps', 'stack.js').replaceAll('\\', '/');
    const [, path, line] = new RegExp(`at ${name} .*/fragops/(.*):(\\d+):`).exec(stack) ?? [];
    expect(path, stack).toBe(file);
    const above = readFileSync(join(projectRoot, file), 'utf8').split('\n').slice(0, Number(line));
    expect(above.findLast((text) => /^\w/.test(text))).toContain(`function ${name}(`);
  });
});

test('publint passes', () => {
  npm(projectRoot, 'exec', '--no', '--', 'publint', '--strict', inject('tarball'));
});

test('are-the-types-wrong passes', () => {
  npm(projectRoot, 'exec', '--no', '--', 'attw', '--profile', 'esm-only', inject('tarball'));
});
