import { expect } from 'chai';
import { createRasterizer, RasterValidationError } from 'fragops';
import { wrapDevice } from 'fragops/webgpu';
import { pipelineWith } from '../../fuzz/wgsl/compiles.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage } from '../../support/expect-image.js';
import { expectOutcome } from './expectations.js';
import { compiledBy, QUAD_METHODS } from './quad-methods.js';
import { drawNatively, isCovered } from './scene.js';
import { CLEAR, fragment, SIZE } from './target.js';

/** Shows the cell that each operation took its value from. It is -1 if the types disagree. */
function movesOf(scalars: readonly string[]): string {
  const moved = (call: (operand: string) => string) => {
    const sources = scalars.flatMap((scalar, index) => {
      const [size, step] = [2 + (index % 3), scalar === 'u32' ? '0x80000000' : '0'];
      const vector = call(`vec${size}(${scalar}(cell) + ${step})`);
      return [`f32(${call(`${scalar}(cell)`)})`, `f32(${vector}[${size - 1}] - ${step})`];
    });
    const agree = sources.map((it) => `${it} == ${sources[0]}`).slice(1);
    return `select(-1, ${sources[0]}, (${agree.join(') & (')}))`;
  };
  const swaps = ['X', 'Y', 'Diagonal'].map((way) => moved((it) => `quadSwap${way}(${it})`));
  return fragment(
    `return vec4f(${swaps.join(', ')}, ${moved((it) => `quadBroadcast(${it}, 1 + 1)`)});`,
  );
}

const MOVES = movesOf(['f32', 'i32', 'u32']);

function sourcesAt(x: number, y: number) {
  const sources = [
    [x ^ 1, y],
    [x, y ^ 1],
    [x ^ 1, y ^ 1],
    [x & ~1, y | 1],
  ] as const;
  return { color: sources.map(([column, row]) => row * SIZE + column) };
}

for (const method of QUAD_METHODS) {
  gpuTest(`by ${method}, quad operations need no feature`, async ({ device }) => {
    expect(device.features.has('subgroups')).to.equal(false);
    for (const directive of ['', 'enable subgroups;']) {
      const code = compiledBy(method, directive + MOVES);
      const { messages } = await createRasterizer(device)
        .createShaderModule({ code })
        .getCompilationInfo();
      expect(messages).to.have.length(0);
      await expectOutcome(device, { code }, sourcesAt);
    }
  });
}

gpuTest('quad operations move f16, where the adapter has it', async (context) => {
  if (!context.adapter.features.has('shader-f16')) return;
  const device = await context.requestDevice({ requiredFeatures: ['shader-f16'] });
  for (const method of QUAD_METHODS) {
    const code = compiledBy(method, `enable f16, subgroups; ${movesOf(['f16'])}`);
    await expectOutcome(device, { code }, sourcesAt);
  }
});

gpuTest('quad operations work through the drop-in', async ({ device }) => {
  const wrapped = wrapDevice(device);
  for (const code of [MOVES, `enable subgroups; ${MOVES}`]) {
    const { messages } = await wrapped.createShaderModule({ code }).getCompilationInfo();
    expect(messages).to.have.length(0);
    const { pixels } = await drawNatively(wrapped, { code });
    expectImage(pixels, [SIZE, SIZE], (x, y) => (isCovered(x, y) ? sourcesAt(x, y).color : CLEAR));
  }
});

gpuTest("an error beside a quad operation points into the user's code", async ({ device }) => {
  const code = `enable subgroups; ${fragment('return quadBroadcast(position, 1) + position.missing;')}`;
  device.pushErrorScope('validation');
  const modules = [createRasterizer(device), wrapDevice(device)].map((it) =>
    it.createShaderModule({ code }),
  );
  await device.popErrorScope();
  for (const module of modules) {
    const [first] = (await module.getCompilationInfo()).messages;
    expect(first?.offset).to.be.within(code.indexOf('position.missing'), code.indexOf('missing'));
  }
});

gpuTest('other subgroup functions, and wrong quad operations, are refused', async (context) => {
  const hasSubgroups = context.adapter.features.has('subgroups');
  const device = await context.requestDevice({
    requiredFeatures: hasSubgroups ? ['subgroups'] : [],
  });
  const raster = createRasterizer(device);
  const refusals = {
    'subgroupAdd(x)': 'only the quad ones',
    'subgroupShuffleXor(x, 1)': 'only the quad ones',
    'subgroupElect()': 'only the quad ones',
    'quadBroadcast(x, 4)': 'must be 0 to 3',
    'quadBroadcast(x, y)': 'const-expression',
    'quadSwapX(x > y)': 'a number or a vector of numbers',
    'quadSwapY(mat2x2f())': 'a number or a vector of numbers',
    'quadSwapDiagonal(array(x))': 'a number or a vector of numbers',
  };
  device.pushErrorScope('validation');
  for (const [call, message] of Object.entries(refusals)) {
    const code = `enable subgroups; ${fragment(`_ = ${call}; return position;`)}`;
    const create = () =>
      raster.createRenderPipeline(
        pipelineWith(code, (it) => raster.createShaderModule({ code: it })),
      );
    expect(create, call).to.throw(RasterValidationError, message);
  }
  await device.popErrorScope();
});
