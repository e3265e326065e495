import { SHADER_LIMITS, type ShaderLimit } from './limits.js';

/** UTF-16 offsets into the user's code. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const MAX_MESSAGE_LENGTH = 1000;
const LINE_BREAK = /\r\n|[\n\v\f\r\u0085\u2028\u2029]/;

/** A fault in a user's shader. The message does not repeat the position. */
export class WgslError extends Error {
  override readonly name = 'WgslError';
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 code units, as are `offset` and `length`. */
  readonly column: number;
  readonly offset: number;
  readonly length: number;

  constructor(message: string, code: string, span: Span) {
    super(message);
    const lines = code.slice(0, span.start).split(LINE_BREAK);
    this.line = lines.length;
    this.column = (lines.at(-1) ?? '').length + 1;
    this.offset = span.start;
    this.length = span.end - span.start;
  }
}

/** For a fault that belongs to no part of the code. */
export const WHOLE_MODULE: Span = { start: 0, end: 0 };

class Fault extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** A message quotes the user's names, which may be of any length and number. */
function shortened(message: string): string {
  const brief = message.replace(/([^\s']{80})[^\s']+/g, '$1…');
  return brief.length > MAX_MESSAGE_LENGTH ? `${brief.slice(0, MAX_MESSAGE_LENGTH)}…` : brief;
}

/** Rejects the shader. Call it under `locateFaults`, which knows the code. */
export function fail(span: Span, message: string): never {
  throw new Fault(shortened(message), span);
}

/** `problem` leads up to the limit, as in "the shader is longer than". */
export function failAtLimit(span: Span, problem: string, limit: ShaderLimit): never {
  return fail(span, `${problem} limits.${limit}, which is ${SHADER_LIMITS[limit]}`);
}

/** For work on generated code, whose places mean nothing to the user. */
export function blaming<Result>(span: Span, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.message, span) : error;
  }
}

export function locateFaults<Result>(code: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new WgslError(error.message, code, error.span) : error;
  }
}
