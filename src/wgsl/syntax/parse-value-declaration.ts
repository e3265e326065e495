import { fail } from '../error.js';
import type { Attribute, ValueDeclaration } from './ast.js';
import {
  parseExpression,
  parseName,
  parseTemplateArguments,
  parseType,
  withDepthChecked,
} from './parse-expression.js';
import type { TokenStream } from './token-stream.js';

const ATTRIBUTES_OF_WORDS = new Set(['builtin', 'interpolate', 'diagnostic']);

export function parseAttributes(tokens: TokenStream): Attribute[] {
  const attributes: Attribute[] = [];
  const names = new Set<string>();
  while (tokens.at('@')) {
    const first = tokens.next();
    const name = tokens.expectWord();
    const hasList = tokens.accept('(');
    const takesWords = ATTRIBUTES_OF_WORDS.has(name);
    const words = hasList && takesWords ? parseWords(tokens, ')') : [];
    const operands = hasList && !takesWords ? tokens.list(')', () => parseExpression(tokens)) : [];
    const span = tokens.spanFrom(first);
    if (names.has(name) && name !== 'diagnostic') fail(span, `@${name} is given twice`);
    names.add(name);
    attributes.push({ kind: 'attribute', name, arguments: operands, words, ...span });
  }
  return attributes;
}

/** Context-dependent names. That of a diagnostic rule may have two parts. */
export function parseWords(tokens: TokenStream, closer: string): string[] {
  return tokens.list(closer, () => {
    const word = tokens.expectWord();
    return tokens.accept('.') ? `${word}.${tokens.expectWord()}` : word;
  });
}

export function parseValueDeclaration(
  tokens: TokenStream,
  kind: ValueDeclaration['kind'],
  attributes: readonly Attribute[] = [],
): ValueDeclaration {
  const keyword = tokens.next();
  const templateArguments =
    kind === 'var' ? parseTemplateArguments(tokens).map((it) => withDepthChecked(tokens, it)) : [];
  const name = parseName(tokens);
  const type = tokens.accept(':') ? parseType(tokens) : undefined;
  const initializer = tokens.accept('=') ? parseExpression(tokens) : undefined;
  if (!initializer && (!type || kind === 'let' || kind === 'const')) tokens.failExpecting("'='");
  const span = tokens.spanFrom(attributes[0] ?? keyword);
  return { kind, attributes, templateArguments, name, type, initializer, ...span };
}
