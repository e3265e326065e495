// Presents each GPU test to Vitest, and runs them in headless browsers.
import { fileURLToPath } from 'node:url';
import { afterAll, describe, test } from 'vitest';
import { openGpuPage, type GpuPage } from '../../tools/browser/gpu-page.js';
import type { TestFailure } from './run-test.js';
import { gpuTestFiles } from './test-files.js';
import { withinTimeLimit } from './time-limit.js';

const pageModule = fileURLToPath(new URL('chromium-page.ts', import.meta.url));

/** One browser, and the tests that it runs one at a time. */
class Lane {
  constructor(
    public gpuPage: GpuPage,
    readonly listings: { file: string; names: PromiseSettledResult<string[]> }[] = [],
  ) {}

  static async open(files: string[]): Promise<Lane> {
    const lane = new Lane(await openGpuPage());
    for (const file of files) {
      const [names] = await Promise.allSettled([
        lane.gpuPage.call<string[]>(pageModule, 'listTests', file),
      ]);
      lane.listings.push({ file, names });
    }
    return lane;
  }

  async run(file: string, index: number): Promise<void> {
    let failure: TestFailure | null;
    try {
      failure = await withinTimeLimit(this.gpuPage.call(pageModule, 'runListedTest', file, index));
    } catch (error) {
      // The page hangs or has crashed, and would take the remaining tests with it.
      await this.gpuPage.close();
      this.gpuPage = await openGpuPage();
      throw error;
    }
    // Lines in the page's stack are those of compiled code, so Vitest must not show them as source.
    if (failure) throw new Error(`${failure.message}\n${failure.stack.replaceAll(' at ', ' in ')}`);
  }
}

// Compiling kernels takes most of the time, and only one core of a browser. So two browsers share
// the files, in a way that keeps those with the same pipelines together.
const isRandom = (file: string) => /\/(properties|native)\//.test(file);
const files = gpuTestFiles();
const shares = Object.entries({
  'random scenes': files.filter(isRandom),
  'fixed scenes': files.filter((file) => !isRandom(file)),
}).filter(([, share]) => share.length > 0);

for (const [title, share] of shares) {
  const lane = await Lane.open(share);
  console.log(`GPU tests of ${title} run on ${lane.gpuPage.description}`);
  afterAll(() => lane.gpuPage.close());
  describe(title, { concurrent: true }, () => {
    for (const { file, names } of lane.listings) {
      describe(file, { concurrent: false }, () => {
        if (names.status === 'rejected') {
          test('loads', () => Promise.reject(names.reason));
          return;
        }
        names.value.forEach((name, index) => {
          test(name, { timeout: 0, concurrent: false }, () => lane.run(file, index));
        });
      });
    }
  });
}
