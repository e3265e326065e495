// Presents each GPU test to Vitest, and runs them in headless browsers.
import { fileURLToPath } from 'node:url';
import { afterAll, describe, test } from 'vitest';
import { openGpuPage, type GpuPage } from '../../tools/browser/gpu-page.js';
import type { TestFailure } from './run-test.js';
import { withinTimeLimit } from './time-limit.js';
import { tuningPlugin } from './tuning-plugin.js';

const pageModule = fileURLToPath(new URL('chromium-page.ts', import.meta.url));
const openPage = () => openGpuPage({ plugins: [tuningPlugin] });

/** One browser, and the tests that it runs one at a time. */
class Lane {
  constructor(
    public gpuPage: GpuPage,
    readonly listings: { file: string; names: PromiseSettledResult<string[]> }[] = [],
  ) {}

  static async open(files: string[]): Promise<Lane> {
    const lane = new Lane(await openPage());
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
      this.gpuPage = await openPage();
      throw error;
    }
    // Lines in the page's stack are those of compiled code, so Vitest must not show them as source.
    if (failure) throw new Error(`${failure.message}\n${failure.stack.replaceAll(' at ', ' in ')}`);
  }
}

function describeLane(title: string, lane: Lane): void {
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

export async function describeInBrowser(title: string, files: string[]): Promise<void> {
  describeLane(title, await Lane.open(files));
}

/** Compiling kernels takes most of the time, and only one core of a browser. */
export async function describeInTwoBrowsers(
  files: string[],
  isInFirst: (file: string, index: number) => boolean,
): Promise<void> {
  const shares = [files.filter(isInFirst), files.filter((file, index) => !isInFirst(file, index))];
  const lanes = await Promise.all(shares.filter(({ length }) => length > 0).map(Lane.open));
  lanes.forEach((lane, index) => describeLane(`browser ${index + 1}`, lane));
}
