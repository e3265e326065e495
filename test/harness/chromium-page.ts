// The half of the Chromium runner that lives in the page.
import { takeRegisteredTests, type GpuTest } from './gpu-test.js';
import { runTest, type TestFailure } from './run-test.js';

const testsByFile = new Map<string, GpuTest[]>();

async function loadTests(file: string): Promise<GpuTest[]> {
  let tests = testsByFile.get(file);
  if (!tests) {
    // Drop what a file registered before it failed to load.
    takeRegisteredTests();
    await import(/* @vite-ignore */ `/${file}`);
    tests = takeRegisteredTests();
    testsByFile.set(file, tests);
  }
  return tests;
}

export async function listTests(file: string): Promise<string[]> {
  return (await loadTests(file)).map(({ name }) => name);
}

export async function runListedTest(file: string, index: number): Promise<TestFailure | null> {
  const test = (await loadTests(file))[index];
  if (!test) throw new Error(`${file} registered fewer tests than when it was listed.`);
  return runTest(test.body);
}
