// Runs the GPU tests with a second WGSL compiler and a second driver: Deno's Naga and lavapipe.
import { openDeno } from '../../tools/runtimes/deno.js';
import { runGpuTests } from './runtime-command.js';

export const main = (args: string[]) => runGpuTests('test:lavapipe', openDeno, args);
