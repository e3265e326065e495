import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';

gpuTest('install gives a worker and its OffscreenCanvas 16 samples', async () => {
  const worker = new Worker(new URL('./worker-program.ts', import.meta.url), { type: 'module' });
  const alphas = await new Promise<number[]>((resolve, reject) => {
    worker.onmessage = ({ data }) =>
      Array.isArray(data) ? resolve(data) : reject(new Error(data));
    worker.onerror = ({ message }) => reject(new Error(message));
  }).finally(() => worker.terminate());
  // Each of the 16 samples has a height of its own, and the edge passes them one by one.
  const counts = alphas.map((alpha) => Math.round((16 * alpha) / 255));
  expect(counts).to.eql(counts.toSorted((a, b) => a - b));
  expect(new Set(counts).size).to.be.within(16, 17);
});
