import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, inject, test } from 'vitest';
import { projectRoot } from '../../tools/project-root.js';
import { node } from './run.js';

const projects = inject('projects');

const mistakes = `import { createRasterizer } from 'fragops';
import { inspect, recordFrame } from 'fragops/inspect';
import { wrapDevice } from 'fragops/webgpu';
declare const device: GPUDevice;
// @ts-expect-error: a type that did not resolve would be any, and would let these pass.
createRasterizer(device).createAttachment({ size: [1, 1], format: 'no-such-format' });
// @ts-expect-error
wrapDevice(device, { pipelineDefaults: { primitive: { lineWidth: 'wide' } } });
// @ts-expect-error
inspect({ passes: 'some' });
// @ts-expect-error
recordFrame(device, () => {}, { x: 0, y: 0 }).then(({ passes }) => passes[0].trace.missing);
wrapDevice(device) satisfies GPUDevice;`;

/** `owner` is the folder whose TypeScript runs. It throws at a type error. */
function typeCheck(project: string, owner: string, options: object, include: string[]) {
  const strict = { strict: true, noEmit: true, target: 'es2023', moduleDetection: 'force' };
  const compilerOptions = { ...strict, lib: ['es2023', 'dom'], types: [], ...options };
  writeFileSync(join(project, 'mistakes.ts'), mistakes);
  writeFileSync(join(project, 'check.json'), JSON.stringify({ compilerOptions, include }));
  node(project, join(owner, 'node_modules/typescript/bin/tsc'), '--project', 'check.json');
}

const resolutions = {
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
  nodenext: { module: 'nodenext' },
};

describe.each(Object.keys(projects))('installed from %s', (source) => {
  const project = projects[source];

  describe.each(Object.entries(resolutions))('under %s', (_, resolution) => {
    test('the types resolve, and have no error of their own', () => {
      typeCheck(project, projectRoot, resolution, ['mistakes.ts', 'src/main.ts']);
    });

    test("the manual's programs have the right types in the template's TypeScript", () => {
      const options = { ...resolution, types: ['node'], checkJs: true, skipLibCheck: true };
      typeCheck(project, project, options, ['mistakes.ts', 'src', 'node', 'deno']);
    });
  });
});
