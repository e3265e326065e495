// The Draco decoder runs in a worker, so this needs a page.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openGpuPage } from '../../../tools/browser/gpu-page.js';
import { expectBracket } from '../../models/measure.js';

test('Draco decodes with the local decoder, and damage is named', async ({ onTestFinished }) => {
  const { page, call, close } = await openGpuPage();
  onTestFinished(close);
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const load = (bytes: Buffer) => call('test/models/draco-page.ts', 'loadBytes', [...bytes]);

  const file = readFileSync('test/models/files/bracket-draco.glb');
  const [positions, normals, indices] = (await load(file)) as number[][];
  expectBracket({
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    indices: new Uint32Array(indices),
  });
  expect([...origins]).toEqual([new URL(page.url()).origin]);

  expect(await load(file.fill(0xff, file.indexOf('DRACO') + 11))).toContain(
    'Draco data is damaged',
  );
}, 120_000);
