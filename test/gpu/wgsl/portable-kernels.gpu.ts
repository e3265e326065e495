// What other compilers, and a user's console, ask of the kernels that hold a user's shader.
import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { pipelineWith } from '../../fuzz/wgsl/compiles.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { faultsOf } from '../native/driver-faults.js';
import { expectOutcome } from './expectations.js';
import { compiledBy, QUAD_METHODS } from './quad-methods.js';
import { fragment, SIZE } from './target.js';
import { variableBytes } from './variable-bytes.js';
import {
  expectSilentKernels,
  kernelsAmong,
  passForSwiftShader,
  watchModules,
} from './watch-modules.js';

/** Gives a function that adds a shader's kernels to the list. */
function compilerOn(device: GPUDevice) {
  onlyValidate(device);
  const [watched, raster] = [watchModules(device), createRasterizer(device)];
  const compile = (code: string) =>
    raster.createRenderPipeline(
      pipelineWith(code, (it) => raster.createShaderModule({ code: it })),
    );
  return { watched, compile };
}

const ENDINGS = {
  'a return from both branches':
    'if value > 1 { return SLOPE(value); } else { return SLOPE(-value); }',
  'a return from each clause':
    'switch i32(value) { case 1 { return SLOPE(value); } default { return 2; } }',
  'a statement after discard': 'if value > 1 { discard; _ = value; } discard; return SLOPE(value);',
  'a statement after terminateInvocation': 'terminateInvocation(); return SLOPE(value);',
  'a loop that only return leaves':
    'var it = SLOPE(value); loop { it += 1; if it > 3 { discard; return it; } }',
  'a loop that always returns': 'let it = SLOPE(value); for (;;) { discard; return it; }',
  'a block that returns': '{ let it = SLOPE(value); { return it; } }',
};

for (const hasBypasses of [false, true]) {
  const name = `no kernel gets a compiler's message${hasBypasses ? ', with bypasses' : ''}`;
  gpuTest(name, async ({ requestDevice }) => {
    const device = await requestDevice();
    if (hasBypasses) passForSwiftShader(device);
    const { watched, compile } = compilerOn(device);
    const bodies = Object.values(ENDINGS);
    const shader = `diagnostic(off, derivative_uniformity);
      ${bodies.map((it, i) => `fn f${i}(value: f32) -> f32 { ${it} }`).join('\n')}
      ${fragment(`var sum = 0.0;
        ${bodies.map((_, i) => `sum += f${i}(position.x) + f${i}(position.y);`).join('\n')}
        if x > y { return vec4f(sum); } else { discard; return position; }`)}`;
    const sloped = shader.replaceAll('SLOPE', 'dpdx');
    for (const code of [
      shader.replaceAll('SLOPE', 'abs'),
      ...QUAD_METHODS.map((it) => compiledBy(it, sloped)),
    ]) {
      compile(code);
      await expectSilentKernels(watched);
    }
  });
}

/** Shaders with an array of vectors. Each pixel gets 1, and its own cell. */
function withTables(count: number): string[] {
  const declarations = `var<private> table: array<vec4f, ${count}>;
    fn slope(at: u32) { table[at].x += f32(at); table[at + 1] = dpdxFine(table[at]); }`;
  const result = 'return vec2f(table[cell + 1].x, table[cell].x).xyxy;';
  return [
    declarations + fragment(`slope(cell); ${result}`),
    declarations + fragment(`slope(cell); slope(65); ${result}`),
    fragment(`var table = array<vec4f, ${count}>();
      let entry = &table[${count - 1} - cell];
      (*entry).x += f32(cell);
      return vec2f(dpdxFine((*entry).x), (*entry).x).xyxy;`),
  ];
}

gpuTest('an array of 2 KiB keeps a kernel within its limits', async ({ requestDevice }) => {
  const { watched, compile } = compilerOn(await requestDevice());
  for (const method of QUAD_METHODS) {
    for (const shader of withTables(128)) {
      compile(compiledBy(method, shader));
      const kernels = kernelsAmong(watched.splice(0)).filter(({ code }) =>
        code.includes('user_table'),
      );
      expect(kernels).to.not.have.length(0);
      for (const { code } of kernels) {
        const bytes = variableBytes(code);
        expect(Math.max(bytes.private, bytes.function), method).to.be.within(2048, 8191);
      }
    }
  }
});

gpuTest('in lockstep, each lane has a large array of its own', async ({ device, adapter }) => {
  if (faultsOf(adapter.info).stallsOnLargeArrays) return;
  const outcome = (x: number, y: number) => ({ color: [1, y * SIZE + x, 1, y * SIZE + x] });
  for (const shader of withTables(67).slice(1))
    await expectOutcome(device, { code: compiledBy('lockstep', shader) }, outcome);
});
