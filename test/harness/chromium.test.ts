// The quick GPU tests, or else all those that GPU_TESTS names.
import { describeInTwoBrowsers } from './chromium-runner.js';
import { isSlow } from './suites.js';
import { gpuTestFiles } from './test-files.js';

const files = gpuTestFiles('test/gpu').filter((file) => process.env.GPU_TESTS || !isSlow(file));
await describeInTwoBrowsers(files, (_, index) => index % 2 === 0);
