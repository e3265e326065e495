import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { createRasterizer as createUntuned } from '../../src/rasterizer.js';
import { gpuTest } from '../harness/gpu-test.js';
import { runTest } from '../harness/run-test.js';
import { createRasterizer as createTuned } from '../harness/tuned-rasterizer.js';

function causeValidationError(device: GPUDevice): void {
  device.createBuffer({ size: 4, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.STORAGE });
}

gpuTest('the shared device has default limits', ({ device }) => {
  expect(device.limits.maxStorageBuffersPerShaderStage).to.equal(8);
  expect(device.limits.maxStorageBufferBindingSize).to.equal(128 * 2 ** 20);
  expect(device.limits.maxBindGroups).to.equal(4);
});

gpuTest('a test fails when it throws, and reports the cause', async () => {
  const failure = await runTest(() => {
    throw new Error('outer', { cause: new Error('inner') });
  });
  expect(failure?.message).to.equal('outer\nCaused by: inner');
});

gpuTest('a test fails on a validation error of the shared device', async () => {
  const failure = await runTest(({ device }) => {
    causeValidationError(device);
  });
  expect(failure?.message).to.contain('WebGPU error');
});

gpuTest('a test fails on a validation error of its own device', async () => {
  const failure = await runTest(async ({ requestDevice }) => {
    causeValidationError(await requestDevice());
  });
  expect(failure?.message).to.contain('WebGPU error');
});

gpuTest("the library's entry makes rasterizers with the suite's tuning", () => {
  expect(createRasterizer).to.equal(createTuned).and.not.equal(createUntuned);
});
