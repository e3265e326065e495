import { afterEach, expect, test, vi } from 'vitest';
import { readOptions } from '../../bench/options.js';
import { launchFirefox } from '../../tools/browser/firefox.js';
import { openDawn } from '../../tools/runtimes/dawn.js';
import { temporaryFolder } from '../smoke/run-command.js';

const empty = temporaryFolder();
afterEach(() => void vi.unstubAllEnvs());

test('without Mesa, Dawn says where it looked and what to install', () => {
  vi.stubEnv('FRAGOPS_MESA', empty);
  expect(openDawn).toThrow(empty);
  expect(openDawn).toThrow(/install-stacks mesa.*FRAGOPS_MESA.*mesa-lavapipe/);
});

test('without Firefox, its launch says what to install', async () => {
  vi.stubEnv('FRAGOPS_FIREFOX', empty);
  await expect(launchFirefox()).rejects.toThrow(/install-stacks firefox.*FRAGOPS_FIREFOX/);
});

test.for(['dawn', 'lavapipe'])('the benchmark keeps a scene that needs a page off %s', (stack) => {
  const scenesOf = (name: string, on: string) =>
    readOptions(['--scenes', name, '--stack', on]).scenes;
  expect(scenesOf('all', stack)).toEqual(scenesOf('all', 'browser').filter((it) => it !== 'three'));
  expect(scenesOf('three', 'browser')).toEqual(['three']);
  expect(() => scenesOf('three', stack)).toThrow(`which --stack ${stack} cannot run`);
});
