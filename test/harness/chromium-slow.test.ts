import { describeInTwoBrowsers } from './chromium-runner.js';
import { isSlow } from './suites.js';
import { gpuTestFiles } from './test-files.js';

// The files at the top of this folder use the same pipelines, and take about half of the time.
const files = gpuTestFiles('test/gpu').filter(isSlow);
await describeInTwoBrowsers(files, (file) => /\/properties\/[^/]+$/.test(file));
