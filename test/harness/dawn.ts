// Runs the GPU tests on the CPU stack that is most like a GPU, and so with a GPU's tuning.
import { openDawn } from '../../tools/runtimes/dawn.js';
import { runGpuTests } from './runtime-command.js';

export function main(args: string[]): Promise<void> {
  process.env.FRAGOPS_TEST_TUNING ||= 'hardware';
  return runGpuTests('test:dawn', openDawn, args);
}
