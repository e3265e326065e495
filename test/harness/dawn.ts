// Runs the GPU tests on the CPU stack that is most like a GPU, and so with a GPU's tuning.
import { openDawn } from '../../tools/runtimes/dawn.js';
import { runGpuTests } from './runtime-command.js';

export function main(args: string[]): Promise<void> {
  process.env.FRAGOPS_TEST_TUNING ||= 'hardware';
  // Mesa 26 maps pages for each kernel and dispatch, and one process would pass Linux's limit of mappings.
  return runGpuTests('test:dawn', openDawn, args, {
    folder: 'test/gpu',
    adapter: 'llvmpipe',
    restarts: true,
  });
}
