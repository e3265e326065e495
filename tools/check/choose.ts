// What is worth running after an edit of some files. Paths are from the project's root.
import { posix } from 'node:path';
import { eslint, prettier, types, vitest, type Job } from './jobs.js';

/** For an edit that no GPU test is named after. The first that fits counts. */
const standIns: [source: RegExp, test: string][] = [
  [/^src\/webgpu\//, 'test/gpu/drop-in/commands.'],
  [/^src\/wgsl\//, 'test/gpu/wgsl/textures.'],
  [/^(src|shaders)\//, 'test/gpu/scenes/depth-test.'],
];

const stemOf = (path: string): string => posix.basename(path).replace(/\..*/, '');

export function gpuTestsFor(edited: string[], gpuTests: string[]): string[] {
  const chosen = edited.flatMap((path) => {
    if (gpuTests.includes(path)) return [path];
    const [, standIn] = standIns.find(([source]) => source.test(path)) ?? [];
    if (!standIn) return [];
    const namesake = gpuTests.find(
      (it) => stemOf(it) === stemOf(path) && !/\/(properties|fuzz)\//.test(it),
    );
    return [namesake ?? standIn];
  });
  return [...new Set(chosen)];
}

export function jobsFor(edited: string[], gpuTests: string[]): Job[] {
  const code = edited.filter((path) => /\.(ts|js|wgsl|json)$/.test(path));
  const scripts = code.filter((path) => /\.[jt]s$/.test(path));
  const pages = edited.some((path) => path.endsWith('.md')) ? ['test/docs/pages.test.ts'] : [];
  // A slow unit test runs only if it is itself edited.
  const projects = code.every((path) => path.endsWith('.test.ts')) ? '*unit' : 'unit';
  const related = [
    'related',
    '--run',
    `--project=${projects}`,
    '--passWithNoTests',
    ...code,
    ...pages,
  ];
  const onGpu = gpuTestsFor(edited, gpuTests);
  return [
    prettier(edited),
    scripts.length > 0 && eslint(scripts),
    scripts.some((path) => !path.startsWith('test/')) && types,
    code.length + pages.length > 0 && vitest('Unit tests', related),
    onGpu.length > 0 &&
      vitest(`GPU tests: ${onGpu.map(stemOf).join(', ')}`, ['run', '--project=gpu'], {
        GPU_TESTS: onGpu.join(),
      }),
  ].filter((job) => job !== false);
}
