import { truncated } from './limits.js';

export interface Line {
  /** From 1. */
  number: number;
  /** Trimmed, with any comment still in it. */
  text: string;
  /** At least one, and none of a comment. */
  words: string[];
  /** Whether the file ends here with no line break, as one that was cut short does. */
  isUnfinished: boolean;
}

// Microsoft's C library prints NaN as "1.#QNAN", which starts no comment.
const commentStart = /(?<!1[.,])#|#(?!QNAN|SNAN|IND|INF)/;

/**
 * The lines that hold more than a comment. A backslash at the end of one that matches `continuable`
 * joins the next to it.
 */
export function* linesOf(text: string, continuable?: RegExp): Generator<Line, void> {
  let number = 0;
  let joined = '';
  for (const [, row = '', lineBreak] of text.matchAll(/([^\r\n]*)(\r\r?\n|[\r\n]|$)/g)) {
    number++;
    const trimmed = row.trim();
    if (
      trimmed.endsWith('\\') &&
      !commentStart.test(trimmed) &&
      continuable?.test(joined || trimmed)
    ) {
      joined += `${trimmed.slice(0, -1)} `;
      continue;
    }
    const whole = (joined + trimmed).trim();
    joined = '';
    const comment = whole.search(commentStart);
    const content = comment < 0 ? whole : whole.slice(0, comment).trimEnd();
    if (content === '') continue;
    yield { number, text: whole, words: content.split(/\s+/), isUnfinished: lineBreak === '' };
  }
}

/** All after the keyword, with any comment, since a name may hold spaces and "#". */
export function argumentOf({ text }: Line): string {
  return text.replace(/^\S+\s*/, '');
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function lineError({ number, text, isUnfinished }: Line, fault: string): Error {
  const sentence = `${number}, ${quote(text)}, ${fault}`;
  return isUnfinished ? truncated(`its last line, ${sentence}`) : new Error(`Line ${sentence}.`);
}

export const unfinishedWarning = 'Its last line has no line break, so it may be truncated.';

/** Undefined if the word is no number. NaN is one. */
export function parseNumber(word: string): number | undefined {
  const value = Number(word);
  if (!Number.isNaN(value)) return value;
  if (/^[+-]?(nan|inf|1[.,]#)/i.test(word)) return NaN;
  // Spaces separate the numbers, so a comma between digits is a decimal comma. Fortran writes "D".
  if (!/^[+-]?\d*[.,]\d+([de][+-]?\d+)?$/i.test(word)) return undefined;
  return Number(word.replace(',', '.').replace(/d/i, 'e'));
}

export function readNumber(line: Line, index: number): number {
  const word = line.words[index];
  if (word === undefined) throw lineError(line, 'has too few numbers');
  const value = parseNumber(word);
  if (value === undefined) throw lineError(line, `has ${quote(word)} in place of a number`);
  return value;
}
