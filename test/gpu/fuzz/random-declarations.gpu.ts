// What the rewriter works out for itself must be what the device's compiler works out.
import { expect } from 'chai';
import { parseModule, translateStage } from '../../../src/wgsl/index.js';
import { deviceErrorOf } from '../../fuzz/device-error.js';
import { caseFailure, Random, seedBatches } from '../../fuzz/random.js';
import { randomConstant } from '../../fuzz/wgsl/random-constant.js';
import { randomStructure } from '../../fuzz/wgsl/random-type.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { faultsOf } from '../native/driver-faults.js';

function translate(code: string) {
  const options = { stage: 'fragment', entryPoint: 'main', constants: {} } as const;
  return translateStage(parseModule(code), options);
}

async function expectLeastSize(device: GPUDevice, declarations: string) {
  const code = `${declarations}
    @group(0) @binding(0) var<storage, read_write> root: Root;
    @fragment fn main() { _ = &root; }
    @compute @workgroup_size(1) fn kernel() { _ = &root; }`;
  const size = translate(code).resources[0]!.layout.buffer!.minBindingSize!;
  const module = device.createShaderModule({ code });
  const errorAt = (minBindingSize: number) => {
    const buffer = { type: 'storage', minBindingSize } as const;
    const entries = [{ binding: 0, visibility: GPUShaderStage.COMPUTE, buffer }];
    const bindGroupLayouts = [device.createBindGroupLayout({ entries })];
    const layout = device.createPipelineLayout({ bindGroupLayouts });
    return deviceErrorOf(device, () =>
      device.createComputePipeline({ layout, compute: { module } }),
    );
  };
  expect(await errorAt(size), `${size} bytes`).to.equal(undefined);
  expect(await errorAt(size - 1), `${size - 1} bytes`).to.be.a('string');
}

for (const seeds of seedBatches(1, 20)) {
  gpuTest(`a structure has the device's size: from ${seeds[0]}`, async ({ adapter, device }) => {
    const alignsInside = !faultsOf(adapter.info).ignoresNestedAlign;
    for (const seed of seeds) {
      const code = randomStructure(new Random(seed), alignsInside);
      await expectLeastSize(device, code).catch((error) => {
        throw caseFailure(seed, error, code);
      });
    }
  });
}

/** Resolves to whether the device takes the expression. */
async function expectSameValue(device: GPUDevice, expression: string) {
  const errorOf = (code: string) =>
    deviceErrorOf(device, () => device.createShaderModule({ code }));
  const declaration = `const VALUE: u32 = ${expression};`;
  if (await errorOf(declaration)) return false;
  const { inputs } = translate(`${declaration} @fragment fn main(@location(VALUE) a: f32) {}`);
  const assertion = `const_assert VALUE == ${inputs.locations[0]!.location};`;
  expect(await errorOf(declaration + assertion), assertion).to.equal(undefined);
  return true;
}

function withRareCalls(random: Random): string {
  if (random.oneIn(2)) return randomConstant(random, 'u32', 3, true);
  // Compilers do not agree on the sign of a zero.
  const float = `f32(${randomConstant(random, 'f32', 2, true)})`;
  return `bitcast<u32>(${float}) * u32(${float} != 0)`;
}

// Deno's compiler cannot evaluate many of the rare functions, and refuses those expressions.
for (const [kind, generate, leastValid] of [
  ['a constant', (random: Random) => randomConstant(random, 'u32', 4), 1 / 4],
  ['a constant with rare functions', withRareCalls, 1 / 10],
] as const) {
  for (const seeds of seedBatches(1, 200)) {
    gpuTest(`${kind} has the device's value: from ${seeds[0]}`, async ({ device }) => {
      let valid = 0;
      for (const seed of seeds) {
        const expression = generate(new Random(seed));
        const isValid = await expectSameValue(device, expression).catch((error) => {
          throw caseFailure(seed, error, expression);
        });
        if (isValid) valid++;
      }
      expect(valid, 'valid expressions').to.be.above(seeds.length * leastValid);
    });
  }
}
