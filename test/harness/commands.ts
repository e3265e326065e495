// Runs the tests that count a frame's commands. They need no picture, and so no driver.
import { openNullDawn } from '../../tools/runtimes/dawn.js';
import { runGpuTests } from './runtime-command.js';

export function main(args: string[]): Promise<void> {
  const suite = { folder: 'test/commands', adapter: 'null-backend' };
  return runGpuTests('test:commands', openNullDawn, args, suite);
}
