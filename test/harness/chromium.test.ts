// Presents each GPU test to Vitest, and runs them one at a time in one headless browser.
import { fileURLToPath } from 'node:url';
import { afterAll, describe, test } from 'vitest';
import { openGpuPage } from '../../tools/browser/gpu-page.js';
import type { TestFailure } from './run-test.js';
import { gpuTestFiles } from './test-files.js';
import { withinTimeLimit } from './time-limit.js';

const pageModule = fileURLToPath(new URL('chromium-page.ts', import.meta.url));
const files = gpuTestFiles();
let gpuPage = await openGpuPage();
console.log(`GPU tests run on ${gpuPage.description}`);
afterAll(() => gpuPage.close());

async function runInPage(file: string, index: number): Promise<void> {
  let failure: TestFailure | null;
  try {
    failure = await withinTimeLimit(gpuPage.call(pageModule, 'runListedTest', file, index));
  } catch (error) {
    // The page hangs or has crashed, and would take the remaining tests with it.
    await gpuPage.close();
    gpuPage = await openGpuPage();
    throw error;
  }
  // Lines in the page's stack are those of compiled code, so Vitest must not show them as source.
  if (failure) throw new Error(`${failure.message}\n${failure.stack.replaceAll(' at ', ' in ')}`);
}

for (const file of files) {
  const [listing] = await Promise.allSettled([
    gpuPage.call<string[]>(pageModule, 'listTests', file),
  ]);
  describe(file, () => {
    if (listing.status === 'rejected') {
      test('loads', () => Promise.reject(listing.reason));
      return;
    }
    listing.value.forEach((name, index) => {
      test(name, { timeout: 0 }, () => runInPage(file, index));
    });
  });
}
