// Draws the same scenes in the browser and in Deno on lavapipe, and compares the two directly.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { openGpuPage } from '../../../tools/browser/gpu-page.js';
import { bundle } from '../../../tools/runtimes/bundle.js';
import { denoCommand, denoEnvironment } from '../../../tools/runtimes/deno.js';
import { withinTime } from '../../../tools/within-time.js';
import type { StackResults } from './draw-common-scenes.js';
import { disagreement, EXACT } from './readings.js';

const SECONDS = 300;

const pathOf = (file: string) => fileURLToPath(new URL(file, import.meta.url));

async function drawInBrowser(): Promise<StackResults> {
  const page = await openGpuPage();
  const drawing = page.call<StackResults>(pathOf('draw-common-scenes.ts'), 'drawCommonScenes');
  return withinTime(SECONDS, 'The browser', drawing).finally(() => page.close());
}

async function drawOnLavapipe(): Promise<StackResults> {
  const folder = mkdtempSync(join(tmpdir(), 'fragops-drivers-'));
  try {
    const script = await bundle(pathOf('deno-entry.ts'), folder);
    const [program, ...args] = denoCommand(['--no-config', script]);
    const options = { env: denoEnvironment(), maxBuffer: Infinity, timeout: 1000 * SECONDS };
    return JSON.parse((await promisify(execFile)(program, args, options)).stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [browser, lavapipe] = await Promise.all([drawInBrowser(), drawOnLavapipe()]);

test('the two stacks have different drivers', () => {
  expect(lavapipe.adapter).toContain('llvmpipe');
  expect(browser.adapter).not.toContain('llvmpipe');
});

describe.for(Object.keys(browser.runs))('%s', (name) => {
  test('both drivers agree', () => {
    const [[ours], [theirs]] = [browser.runs[name]!, lavapipe.runs[name]!];
    expect(theirs.map(({ label }) => label)).toEqual(ours.map(({ label }) => label));
    expect(ours.flatMap((reading, at) => disagreement(reading, theirs[at]!))).toEqual([]);
    const counts = ours.filter(({ label }) => label.startsWith('counts'));
    expect(counts.map(({ values }) => values).join(), 'samples drawn').toMatch(/[1-9]/);
  });

  test('a second run repeats the first on each', () => {
    for (const [first, second] of [browser.runs[name]!, lavapipe.runs[name]!]) {
      const changes = first.flatMap((reading, at) =>
        disagreement({ ...reading, tolerance: EXACT }, second[at]!),
      );
      expect(changes).toEqual([]);
    }
  });
});
