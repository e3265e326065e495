import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';
import { denoCommand, denoEnvironment } from '../../tools/runtimes/deno.js';
import { guideOutput, programs } from '../docs/programs.js';
import { expectTriangle } from './expect-triangle.js';
import { node, run } from './run.js';

const projects = inject('projects');
const project = projects['the tarball'];

test.each(Object.keys(projects))(
  "installed from %s, the README's triangle draws in Node",
  (source) => {
    const folder = join(projects[source], 'node');
    node(folder, 'main.js');
    expectTriangle(readFileSync(join(folder, 'triangle.png')));
  },
);

test("the README's triangle draws in Deno", () => {
  const command = denoCommand(['--allow-write=triangle.png', 'deno/main.js']);
  run(project, command, denoEnvironment());
  expectTriangle(readFileSync(join(project, 'triangle.png')));
});

test("the guide's samples print what it says", () => {
  const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext };
  writeFileSync(join(project, 'node/guide.mjs'), ts.transpile(programs.guide, options));
  expect(guideOutput).not.toHaveLength(0);
  expect(node(project, 'node/guide.mjs').trim().split('\n')).toEqual(guideOutput);
});

test('the drop-in shares the core', () => {
  const program = `import { RasterValidationError } from 'fragops';
    import { wrapDevice } from 'fragops/webgpu';
    try { wrapDevice({}); } catch (error) { console.log(error instanceof RasterValidationError); }`;
  expect(node(project, '--input-type=module', '--eval', program).trim()).toBe('true');
});
