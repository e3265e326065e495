import type { Span } from '../error.js';

export interface Token extends Span {
  /** A `<` is a symbol until the end of its template list is found. */
  kind: 'word' | 'number' | 'symbol' | 'template-start' | 'template-end' | 'end';
  readonly text: string;
}

export const ASSIGNMENT_OPERATORS: ReadonlySet<string> = new Set(
  '= += -= *= /= %= &= |= ^= <<= >>='.split(' '),
);

export const KEYWORDS: ReadonlySet<string> = new Set(
  `alias break case const const_assert continue continuing default diagnostic discard else enable
   false fn for if let loop override requires return struct switch true var while`.split(/\s+/),
);
