import { fail } from '../error.js';
import { TemplateListFinder } from './template-lists.js';
import type { Token } from './token.js';

const BLANKSPACE_OR_LINE_COMMENT =
  /[ \t-\r\u0085\u200e\u200f\u2028\u2029]+|\/\/[^\n-\r\u0085\u2028\u2029]*/y;
const WORD = /[_\p{XID_Start}]\p{XID_Continue}*/uy;
const NUMBER = new RegExp(
  [
    /0[xX](?:[\da-fA-F]+\.[\da-fA-F]*|\.[\da-fA-F]+)(?:[pP][+-]?\d+[fh]?)?/,
    /0[xX][\da-fA-F]+(?:[pP][+-]?\d+[fh]?|[iu])?/,
    /(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?[fh]?/,
    /\d+[eE][+-]?\d+[fh]?/,
    /\d+[iufh]?/,
  ]
    .map((form) => form.source)
    .join('|'),
  'y',
);
const LEADING_ZERO = /^0\d+[iufh]?$/;
// `--` is two tokens here, because `a--b` subtracts a negation.
const SYMBOL = /&&|\|\||\+\+|->|(?:<<|>>|[-+*/%&|^<>=!])=?|\./y;
/** Symbols that start no longer token. */
const PUNCTUATION = '~@()[]{},:;';

const TOKEN_FORMS = [
  { kind: 'word', form: WORD },
  { kind: 'number', form: NUMBER },
  { kind: 'symbol', form: SYMBOL },
] as const;

export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  // Not even a comment may hold one.
  if (code.includes('\0')) failAtCharacter(code, code.indexOf('\0'));
  const templateLists = new TemplateListFinder();
  let start = skipBlankspace(code, 0);
  while (start < code.length) {
    const token: Token =
      code[start] === '>' && templateLists.close()
        ? { kind: 'template-end', text: '>', start, end: start + 1 }
        : readToken(code, start);
    if (token.kind === 'number' && LEADING_ZERO.test(token.text))
      fail(token, 'this number must not start with a zero');
    if (token.kind === 'symbol') templateLists.observe(token, tokens.at(-1));
    tokens.push(token);
    start = skipBlankspace(code, token.end);
  }
  return tokens;
}

function readToken(code: string, start: number): Token {
  const first = code.charAt(start);
  if (PUNCTUATION.includes(first)) return { kind: 'symbol', text: first, start, end: start + 1 };
  for (const { kind, form } of TOKEN_FORMS) {
    form.lastIndex = start;
    if (form.test(code)) {
      return { kind, text: code.slice(start, form.lastIndex), start, end: form.lastIndex };
    }
  }
  return failAtCharacter(code, start);
}

function failAtCharacter(code: string, start: number): never {
  const codePoint = (code.codePointAt(start) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return fail({ start, end: start + 1 }, `invalid character U+${codePoint}`);
}

function skipBlankspace(code: string, start: number): number {
  let position = start;
  for (;;) {
    BLANKSPACE_OR_LINE_COMMENT.lastIndex = position;
    if (BLANKSPACE_OR_LINE_COMMENT.test(code)) position = BLANKSPACE_OR_LINE_COMMENT.lastIndex;
    else if (code.startsWith('/*', position)) position = skipBlockComment(code, position);
    else return position;
  }
}

function skipBlockComment(code: string, start: number): number {
  let depth = 0;
  let position = start;
  while (position < code.length) {
    const step = code.startsWith('/*', position) ? 1 : code.startsWith('*/', position) ? -1 : 0;
    depth += step;
    position += step === 0 ? 1 : 2;
    if (depth === 0) return position;
  }
  return fail({ start, end: start + 2 }, 'this block comment never ends');
}
