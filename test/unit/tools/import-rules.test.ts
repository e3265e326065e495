import { join } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { projectRoot } from '../../../tools/project-root.js';

const eslint = new ESLint({
  cwd: projectRoot,
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/'),
});

async function complaints(file, code) {
  const [result] = await eslint.lintText(code, { filePath: join(projectRoot, file) });
  return result!.messages.map((it) => it.message).join('\n');
}

test.each([
  ['tools/new.ts', "import '../demo/main.js';", '"tools" lies below "demo"'],
  ['common/new.ts', "await import('../bench/measure.js');", '"common" lies below "bench"'],
  ['bench/new.ts', "import code from '../demo/a.wgsl?raw';", '"bench" lies below "demo"'],
  ['src/new.ts', "export * from '../common/picture.js';", '"src" lies below "common"'],
  ['src/pass/new.ts', "import type { A } from '../plan/a.js';", '"pass" lies below "plan"'],
  ['src/pass/new.ts', "type A = import('../plan/a.js').A;", '"pass" lies below "plan"'],
  ['src/gpu/new.ts', "import 'fragops';", '"gpu" lies below "index"'],
  ['src/new/a.ts', "import '../math.js';", 'Give "new" a place'],
  ['src/plan/plan-pass.ts', "import type { A } from '../rasterizer.js';", 'in a ring'],
  ['src/wgsl/limits.ts', "export type { A } from './limits.js';", 'in a ring'],
])('%s may not have %s', async (file, code, complaint) => {
  expect(await complaints(file, code)).toContain(complaint);
});

test.each([
  ['demo/new.ts', "import '../common/picture.js'; import 'fragops/webgpu'; import 'three';"],
  ['tools/new.ts', "import '../vite.config.js';"],
  ['src/plan/new.ts', "import '../math.js'; import '../../shaders/fine/fine.wgsl?raw';"],
])('%s may have %s', async (file, code) => {
  expect(await complaints(file, code)).toBe('');
});
