import { expect, test, vi } from 'vitest';
import { gpuTestsFor, jobsFor } from '../../../tools/check/choose.js';
import { runJobs } from '../../../tools/check/jobs.js';

const gpuTests = ['test/gpu/properties/trace.gpu.ts', 'test/gpu/scenes/stencil-test.gpu.ts'];

test.each([
  ['shaders/operations/stencil-test.wgsl', ['test/gpu/scenes/stencil-test.gpu.ts']],
  ['shaders/fine/trace.wgsl', ['test/gpu/scenes/depth-test.']],
  ['test/gpu/properties/trace.gpu.ts', ['test/gpu/properties/trace.gpu.ts']],
  ['demo/panels/trace.ts', []],
])('an edit of %s runs the GPU tests %j', (path, expected) => {
  expect(gpuTestsFor([path], gpuTests)).toEqual(expected);
});

test.each([
  ['docs/guide.md', ['Format', 'Unit tests']],
  ['demo/styles/base.css', ['Format']],
  ['src/math.ts', ['Format', 'ESLint', 'Types', 'Unit tests', 'GPU tests: depth-test']],
])('an edit of %s has the checks %j', (path, names) => {
  expect(jobsFor([path], gpuTests).map(({ name }) => name)).toEqual(names);
});

test('one job that fails, fails them all', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  const prettier = (flag: string) => ({
    name: flag,
    command: ['prettier/bin/prettier.cjs', flag] as [string, string],
  });
  expect(await runJobs([prettier('--version')])).toBe(true);
  expect(await runJobs([prettier('--version'), prettier('no-such-file')])).toBe(false);
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/^FAIL no-such-file/));
});
