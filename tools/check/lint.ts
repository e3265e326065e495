import { lintJobs, runJobs } from './jobs.js';

export async function main(): Promise<void> {
  if (!(await runJobs(lintJobs))) process.exitCode = 1;
}
