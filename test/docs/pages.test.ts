import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { BUILTIN_TYPES, isExtensionBuiltin } from '../../src/wgsl/reflect/builtin-values.js';
import { EXTENSION_FUNCTIONS } from '../../src/wgsl/semantics/predeclared.js';
import { projectRoot } from '../../tools/project-root.js';
import { pagePaths, readPage } from './pages.js';

const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, it]) => it);

const builtins = Object.values(BUILTIN_TYPES).flatMap(({ inputs, outputs }) => [
  ...Object.entries(inputs).map(([name, type]) => ({ name, type, direction: 'in' })),
  ...Object.entries(outputs).map(([name, type]) => ({ name, type, direction: 'out' })),
]);

test.each(pagePaths)('each link of %s leads somewhere', (path) => {
  const isBroken = (link: string) => {
    const [file, anchor] = link.split('#');
    const target = file ? posix.join(posix.dirname(path), file) : path;
    if (!existsSync(join(projectRoot, target))) return true;
    return anchor !== undefined && !readPage(target).anchors.includes(anchor);
  };
  const relativeLinks = readPage(path).links.filter((link) => !/^\w+:/.test(link));
  expect([...new Set(relativeLinks)].filter(isBroken)).toEqual([]);
});

test('the README links every page', () => {
  expect(readPage('README.md').links).toEqual(expect.arrayContaining(pagePaths.slice(1)));
});

test('the pages name the scripts and the tarball that there are', () => {
  const text = pagePaths.map((path) => readPage(path).text).join('\n');
  const scripts = Object.keys(manifest.scripts);
  const named = [...matches(text, /npm run ([\w:-]+)/g), ...matches(text, /npm (test|start)\b/g)];
  expect(named.filter((name) => !scripts.includes(name))).toEqual([]);
  // npm runs `prepare` by itself.
  expect(scripts.filter((name) => !named.includes(name))).toEqual(['prepare']);
  expect(new Set(matches(text, /fragops-([\d.]+)\.tgz/g))).toEqual(new Set([manifest.version]));
});

// The README's one path is in the user's project.
test.each(pagePaths.slice(1))('each path that %s names exists', (path) => {
  const named = matches(
    readPage(path).text,
    /`((?:src|shaders|test|common|tools|demo|bench)\/[\w./-]+)`/g,
  );
  const isMissing = (file: string) => !existsSync(join(projectRoot, file));
  expect(named.filter((file) => !file.includes('NAME')).filter(isMissing)).toEqual([]);
});

test('the conformance tables name the tests and the dynamic states that there are', () => {
  const { text } = readPage('docs/conformance.md');
  const rows = [...text.matchAll(/^\|[^|]*\|[^|]*\|([^|]*)\|([^|\n]*)\|$/gm)];
  const column = (index: number) => rows.flatMap((row) => matches(row[index], /`(.+?)`/g));
  const isMissing = (name: string) =>
    !existsSync(join(projectRoot, `test/gpu/scenes/${name}.gpu.ts`));
  expect(column(2)).not.toHaveLength(0);
  expect(column(2).filter(isMissing)).toEqual([]);

  const [states] = /type DynamicStateName = .*/.exec(readPage('docs/api-report/core.api.md').text)!;
  expect(new Set(column(1))).toEqual(new Set(matches(states, /'(\w+)'/g)));
});

test('the WGSL page has each extension, with its type', () => {
  const text = readPage('docs/wgsl.md').text.replace(/ +/g, ' ').replaceAll(', n>', '>');
  for (const { name, type, direction } of builtins.filter((it) => isExtensionBuiltin(it.name))) {
    expect(text).toContain(`| \`${name}\` | \`${type}\` | ${direction} |`);
  }
  for (const name of EXTENSION_FUNCTIONS.keys()) expect(text).toContain(`\`${name}(`);
});

test("each of our names in the table of Vulkan's exists", () => {
  const known = new Set([
    ...matches(readPage('docs/api-report/core.api.md').text, /(\w+)/g),
    ...builtins.map(({ name }) => name),
    ...EXTENSION_FUNCTIONS.keys(),
    // The members that we inherit from WebGPU.
    ...['mask', 'alphaToCoverageEnabled', 'depthCompare', 'depthWriteEnabled', 'unclippedDepth'],
    ...['depthBiasSlopeScale', 'depthBiasClamp'],
  ]);
  const ours = matches(readPage('docs/vulkan.md').text, /^\|.*\|(.*)\|$/gm).join();
  const names = matches(ours, /`(?:raster|pass|error)?([\w.]+)(?:\(\))?`/g);
  expect(names.length).toBeGreaterThan(100);
  expect(names.flatMap((name) => name.split('.')).filter((it) => it && !known.has(it))).toEqual([]);
});
