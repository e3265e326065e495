// `npm test`. The GPU tests mostly wait for a compiler on one core, so the lint runs beside them.
import { lintJobs, runJobs, vitest } from './jobs.js';

/** The arguments go to Vitest. */
export async function main(args: string[]): Promise<void> {
  const tests = vitest('Tests', ['run', '--project=gpu', '--project=unit', ...args]);
  if (!(await runJobs([...lintJobs, { ...tests, showsOutput: true }]))) process.exitCode = 1;
}
