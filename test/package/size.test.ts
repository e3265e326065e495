import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { expect, inject, test } from 'vitest';
import { readPage } from '../docs/pages.js';

const root = inject('projects')['the tarball'];

/** A production build of a program that uses every export, and the files that went into it. */
async function bundle(specifier: string) {
  const input = join(root, 'everything.js');
  writeFileSync(input, `import * as all from '${specifier}'; console.log(all);`);
  const loaded: string[] = [];
  const { output } = await build({
    root,
    logLevel: 'error',
    plugins: [{ name: 'list files', load: (id) => void loaded.push(id) }],
    build: { write: false, rolldownOptions: { input } },
  });
  return { code: Buffer.from(output[0].code), loaded };
}

test.each(['fragops', 'fragops/webgpu', 'fragops/inspect'])(
  'the manual gives the size of %s',
  async (specifier) => {
    const { code } = await bundle(specifier);
    const measured = [code, gzipSync(code)].map(({ length }) => Math.round(length / 1000));
    console.log(`${specifier}: ${measured[0]} kB minified, ${measured[1]} kB with gzip`);
    const row = new RegExp(`^\\| \`${specifier}\`.*\\| +(\\d+) kB \\| +(\\d+) kB`, 'm');
    const stated = row.exec(readPage('docs/install.md').text)!.slice(1).map(Number);
    measured.forEach((size, index) => {
      const advice = `docs/install.md has ${stated[index]} kB for what is now ${size} kB`;
      expect(Math.abs(stated[index] - size), advice).toBeLessThan(size / 10);
    });
  },
);

test.each([
  ['fragops', []],
  ['fragops/webgpu', ['webgpu']],
  ['fragops/inspect', ['webgpu', 'inspect']],
])('beside the core, %s loads the source of %j', async (specifier, folders) => {
  const maps = (await bundle(specifier)).loaded.map((file) => `${file}.map`).filter(existsSync);
  const sources = maps.flatMap((map) => JSON.parse(readFileSync(map, 'utf8')).sources);
  expect(sources).toContain('../src/rasterizer.ts');
  const isLoaded = (folder: string) => sources.some((path) => path.includes(`src/${folder}/`));
  expect(['webgpu', 'inspect'].filter(isLoaded)).toEqual(folders);
});
