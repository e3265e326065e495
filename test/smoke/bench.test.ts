import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCommand, temporaryFolder } from './run-command.js';

const folder = temporaryFolder();

test('the benchmark times both sides, and finds that they draw the same', () => {
  const json = join(folder, 'results.json');
  const { status, stdout, stderr } = runCommand('bench/command.ts', [
    ...['--scenes', 'bunny,blended-layers', '--samples', '4', '--size', '256', '--frames', '2'],
    ...['--json', json, '--pictures', folder],
  ]);
  expect(status, stderr).toBe(0);

  const { results, geometricMean } = JSON.parse(readFileSync(json, 'utf8'));
  expect(results).toMatchObject([
    { scene: 'bunny', sampleCount: 4, primitives: 3674 },
    { scene: 'blended-layers', sampleCount: 4, primitives: 16 },
  ]);
  expect(results[0].fragops.framesMs).toHaveLength(2);
  expect(geometricMean).toBeCloseTo(Math.sqrt(results[0].ratio * results[1].ratio));
  expect(stdout).toContain(`Geometric mean: ${geometricMean.toFixed(2)}`);
  expect(existsSync(join(folder, 'bunny-4x-fragops.png'))).toBe(true);
});

test('an engine scene runs on both sides, and gives their frames and commands', () => {
  const json = join(folder, 'engines.json');
  const { status, stdout, stderr } = runCommand('bench/command.ts', [
    ...['--scenes', 'three-bundles', '--size', '320x240', '--frames', '1'],
    ...['--json', json, '--pictures', folder],
  ]);
  expect(status, stderr).toBe(0);

  const { results, geometricMeans } = JSON.parse(readFileSync(json, 'utf8')).engines;
  const [{ scene, failure, native, fragops }] = results;
  expect([scene, failure]).toEqual(['three-bundles', null]);
  // The bundle's 400 meshes, and the pass that maps tones.
  expect(native.commands).toEqual({ total: 401, draws: 401, dispatches: 0, copies: 0, clears: 0 });
  expect(fragops.commands.draws).toBeLessThan(400);
  expect(fragops.commands.dispatches).toBeGreaterThan(0);
  expect(geometricMeans.firstFrame).toBeCloseTo(fragops.firstFrameMs / native.firstFrameMs);
  expect(stdout).toMatch(new RegExp(`Geometric mean +${geometricMeans.firstFrame.toFixed(2)}`));
  expect(existsSync(join(folder, 'three-bundles-fragops.png'))).toBe(true);
});
