// Lays the build out as npm would install it, and uses it from a project outside the checkout.
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { projectRoot } from '../../tools/project-root.js';
import { runCommand, runNode, temporaryFolder } from './run-command.js';

const project = temporaryFolder();

beforeAll(() => {
  const installed = join(project, 'node_modules/fragops');
  const { status, stdout, stderr } = runCommand('tools/build.ts', [join(installed, 'dist')]);
  expect(status, stdout + stderr).toBe(0);
  copyFileSync(join(projectRoot, 'package.json'), join(installed, 'package.json'));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(projectRoot, 'node_modules', name), link, 'junction');
  }
});

test('the package imports in plain Node', () => {
  writeFileSync(
    join(project, 'program.mjs'),
    `import { createRasterizer, RasterValidationError } from 'fragops';
    console.log(typeof createRasterizer, RasterValidationError.prototype instanceof Error);`,
  );
  const { stdout, stderr } = runNode(['program.mjs'], { cwd: project });
  expect(stdout.trim(), stderr).toBe('function true');
});

test('the drop-in imports too, and shares the core', () => {
  writeFileSync(
    join(project, 'drop-in.mjs'),
    `import { RasterValidationError } from 'fragops';
    import { wrapDevice } from 'fragops/webgpu';
    try { wrapDevice({}); } catch (error) { console.log(error instanceof RasterValidationError); }`,
  );
  const { stdout, stderr } = runNode(['drop-in.mjs'], { cwd: project });
  expect(stdout.trim(), stderr).toBe('true');
});

test.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'esnext'],
])('its types resolve under %s', (moduleResolution, module) => {
  writeFileSync(
    join(project, 'program.mts'),
    `import { createRasterizer } from 'fragops';
    import { wrapDevice } from 'fragops/webgpu';
    declare const device: GPUDevice;
    // @ts-expect-error: as below.
    wrapDevice(device, { sampleCount: 'many' }) satisfies GPUDevice;
    // @ts-expect-error: an unresolved type would be any, and would let this pass.
    createRasterizer(device).createAttachment({ size: [1, 1], format: 'no-such-format' });`,
  );
  const tsc = join(projectRoot, 'node_modules/typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--skipDefaultLibCheck', '--target', 'es2022'];
  const { status, stdout } = runNode(
    [tsc, ...flags, '--module', module, '--moduleResolution', moduleResolution, 'program.mts'],
    { cwd: project },
  );
  expect(status, stdout).toBe(0);
});
