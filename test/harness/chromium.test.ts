import { describeInBrowser } from './chromium-runner.js';
import { gpuTestFiles } from './test-files.js';

// Compiling kernels takes most of the time, and only one core of a browser. So two browsers share
// the files, in a way that keeps those with the same pipelines together.
const files = gpuTestFiles('test/gpu');
const random = files.filter((file) => /\/(properties|native)\//.test(file));
const fixed = files.filter((file) => !random.includes(file));

await describeInBrowser('random scenes', random);
await describeInBrowser('fixed scenes', fixed);
