import { describeInBrowser } from '../harness/chromium-runner.js';
import { gpuTestFiles } from '../harness/test-files.js';

await describeInBrowser('large scenes', gpuTestFiles('test/large'));
