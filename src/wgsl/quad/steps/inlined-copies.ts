import { failAtLimit, WHOLE_MODULE } from '../../error.js';
import { MAX_INLINED_CALLS, MAX_SHADER_LENGTH } from '../../limits.js';
import type { FunctionDeclaration } from '../../syntax/ast.js';

const CALLS =
  'calls of a function with derivatives that takes a pointer or uses large private variables';
/** The code that is copied has longer names than the user's. */
const MAX_LENGTH = 4 * MAX_SHADER_LENGTH;

/** Numbers the copies that inlining makes of functions, and keeps them within the limits. */
export class InlinedCopies {
  private readonly inlined = new Set<FunctionDeclaration>();
  private count = 0;
  private length = 0;

  /** Returns the suffix that sets its names apart. A function's first inlining moves it, and is no copy. */
  add(callee: FunctionDeclaration): string {
    if (!this.inlined.has(callee)) {
      this.inlined.add(callee);
      return '';
    }
    this.count++;
    this.length += callee.end - callee.start;
    if (this.count >= MAX_INLINED_CALLS) {
      failAtLimit(WHOLE_MODULE, `there are more ${CALLS} than`, 'maxShaderInlinedCalls');
    }
    if (this.length > MAX_LENGTH) {
      failAtLimit(
        WHOLE_MODULE,
        `${CALLS} copy it, and the copies are longer than`,
        'maxShaderLength',
      );
    }
    return `_copy${this.count}`;
  }
}
