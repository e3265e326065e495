import { eslint, prettier, runJobs, types } from './jobs.js';

export async function main(): Promise<void> {
  if (!(await runJobs([eslint(['.']), prettier(['.']), types]))) process.exitCode = 1;
}
