// The half of runtime-command.ts that Vite bundles with the tests, and Deno or Node runs.
import { writeFileSync } from 'node:fs';
import process from 'node:process';
import { errorMessage } from '../../common/error-message.js';
import { takeRegisteredTests } from './gpu-test.js';
import { runTest, type TestFailure } from './run-test.js';
import { withinTimeLimit } from './time-limit.js';

function asFailure(error: unknown): TestFailure {
  return { message: errorMessage(error), stack: '' };
}

async function requireAdapter(name: string): Promise<void> {
  const info = (await navigator.gpu.requestAdapter())?.info;
  const description = info?.description || info?.device || 'none';
  if (!description.includes(name)) {
    throw new Error(`Expected the adapter ${name}, but it is: ${description}`);
  }
  console.log(`GPU tests run on ${description} in ${navigator.userAgent}`);
}

/** Runs the tests whose "file name" matches `namePattern`, as Vitest's -t does, and exits. */
export async function runTestFiles(
  files: Record<string, () => Promise<unknown>>,
  namePattern: string,
  adapter: string,
): Promise<never> {
  await requireAdapter(adapter);
  const counts = { passed: 0, failed: 0 };
  const report = (title: string, failure: TestFailure | null): void => {
    counts[failure ? 'failed' : 'passed']++;
    console.log(failure ? `FAIL ${title}\n${failure.message}\n${failure.stack}` : `ok   ${title}`);
  };

  for (const [file, load] of Object.entries(files)) {
    const loadFailure = await load().then(() => null, asFailure);
    const tests = takeRegisteredTests();
    if (loadFailure || tests.length === 0) {
      report(file, loadFailure ?? asFailure('It registered no test.'));
    }
    for (const { name, body } of tests) {
      if (!new RegExp(namePattern).test(`${file} ${name}`)) continue;
      const start = performance.now();
      const failure = await withinTimeLimit(runTest(body)).catch(asFailure);
      report(`${file} > ${name} (${Math.round(performance.now() - start)} ms)`, failure);
    }
  }

  if (counts.passed + counts.failed === 0) console.log(`No test matches "${namePattern}".`);
  console.log(`${counts.passed} passed, ${counts.failed} failed`);
  const status = counts.failed === 0 && counts.passed > 0 ? 0 : 1;
  const [, , passedFile] = process.argv;
  if (passedFile && status === 0) writeFileSync(passedFile, '');
  return process.exit(status);
}
