import { upload, type Command, type Dispatch } from '../../commands/command.js';
import type { Scratch } from '../../commands/scratch.js';
import { PARAMETERS_ADDRESS } from '../../templates/kernel-code.js';

/** A kernel whose shader takes every uniform buffer gets its parameters through the scratch. */
export function withParameters(scratch: Scratch, dispatch: Dispatch): Command[] {
  const { kernel, parameters: words } = dispatch;
  if (kernel.bindsParameters || !words) return [dispatch];
  return [upload(scratch, PARAMETERS_ADDRESS, words), dispatch];
}
