import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { colorAt } from '../demo/pictures.js';
import { glb } from '../models/bracket.js';
import { save, withNamesakes } from '../models/saved-files.js';
import { green, png as image, squareObj } from '../models/squares.js';
import { runCommand, temporaryFolder } from './run-command.js';

const folder = temporaryFolder();
const render = (args: string[], env = {}) => runCommand('tools/render/command.ts', args, env);

function renderPng(name: string, args: string[]) {
  const output = join(folder, 'new folder', name);
  const { status, stdout, stderr } = render(['--size', '150x100', '--output', output, ...args]);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain(output);
  return { stdout, stderr, png: PNG.sync.read(readFileSync(output)) };
}

test('the default, 16 coverage and 4 colour samples, looks like full 16x', () => {
  const { stdout, png } = renderPng('mixed.png', []);
  expect(stdout).toContain('16 coverage, 4 colour');
  expect(stdout).toMatch(/Adapter +\S.*\nFrame time +\d+\.\d ms/);
  expect([png.width, png.height]).toEqual([150, 100]);
  const knotPixels = png.data.filter((level, index) => index % 4 === 0 && level > 100).length;
  expect(knotPixels).toBeGreaterThan(0.1 * 150 * 100);

  // A seam, or a sample that counts twice, would be off by up to 16 levels for each such sample.
  const full = renderPng('full.png', ['--color-samples', '16']).png;
  const errors = png.data.map((level, index) => Math.abs(level - full.data[index]));
  expect(Math.max(...errors)).toBeLessThanOrEqual(2);
});

test('a model, with its companions in folders beside it, is framed to fit', () => {
  const [path] = save(folder, withNamesakes);
  const { stdout, png } = renderPng('model.png', [path, '--samples', '1']);
  expect(stdout).toMatch(/Triangles +20\n/);
  const isLit = (_: number, pixel: number) => png.data[4 * pixel] > 40;
  const rows = Array.from({ length: 150 * 100 }, (_, pixel) => Math.floor(pixel / 150)).filter(
    isLit,
  );
  expect(rows[0]).toBeGreaterThan(0);
  expect(rows.at(-1)).toBeLessThan(99);
  expect(rows.at(-1)! - rows[0]).toBeGreaterThan(70);
});

test("a model's images are read from beside it, and one that is missing is named", () => {
  const [path] = save(folder, {
    'sign/a.obj': squareObj('paints/a.mtl'),
    'sign/paints/a.mtl': 'newmtl paint\nmap_Kd ..\\Maps\\green.PNG\nmap_d lost.png\n',
    'sign/maps/green.png': image(1, 1, () => green),
  });
  const { stderr, png } = renderPng('textured.png', [path, '--samples', '1']);
  expect(stderr).toMatch(/^Warning: .*"lost.png" is missing.*\n$/);
  const [red, greenLevel, blue] = colorAt(png, 0.5, 0.5);
  expect(greenLevel - Math.max(red, blue)).toBeGreaterThan(100);
});

test('a model that cannot be loaded fails with one line, and writes no picture', () => {
  const [path, output] = [join(folder, 'cut.glb'), join(folder, 'cut.png')];
  expect(render([path]).stderr).toContain('There is no file');
  writeFileSync(path, glb().subarray(0, 100));
  const { status, stderr } = render([path, '-o', output]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Cannot load "cut.glb". It is truncated: .* holds 100.\n$/);
  expect(existsSync(output)).toBe(false);
});

test('--help lists the flags', () => {
  const { status, stdout } = render(['--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/--size.*--samples.*--output/s);
});

test('a bad flag fails with one line', () => {
  const { status, stderr } = render(['--samples', '3']);
  expect(status).toBe(1);
  expect(stderr.trim()).toBe('--samples is "3", but must be one of 1, 2, 4, 8, 16.');
});

test('without a browser it says what to do', () => {
  const missing = join(folder, 'no-browser');
  const { status, stderr } = render([], { FRAGOPS_BROWSER: missing });
  expect(status).toBe(1);
  expect(stderr).toContain(missing);
  expect(stderr).toMatch(/Install a current Chrome.*FRAGOPS_BROWSER/s);
});
