import { fail } from '../error.js';
import { MAX_EXPRESSION_DEPTH } from '../limits.js';
import type { Expression, Identifier, Node } from './ast.js';
import type { TokenStream } from './token-stream.js';
import { KEYWORDS } from './token.js';
import { childrenOf } from './tree.js';

// WGSL forbids some mixes of operators without parentheses. The text is passed on as it is, so the
// device's compiler rejects those, and one ladder orders all that remain.
const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== != < > <= >=', '<< >>', '+ -', '* / %'].flatMap((row, level) =>
    row.split(' ').map((operator) => [operator, level] as const),
  ),
);
const UNARY_OPERATORS = new Set(['-', '!', '~', '*', '&']);

export function parseExpression(tokens: TokenStream): Expression {
  return withDepthChecked(tokens, parseBinary(tokens, 0));
}

/** The left side of an assignment, or a call. */
export function parseOperand(tokens: TokenStream): Expression {
  return withDepthChecked(tokens, parseUnary(tokens));
}

export function parseType(tokens: TokenStream): Identifier {
  return withDepthChecked(tokens, parseIdentifier(tokens));
}

export function parseName(tokens: TokenStream): Identifier {
  const { kind, text, start, end } = tokens.peek();
  if (kind !== 'word' || KEYWORDS.has(text) || text === '_') tokens.failExpecting('a name');
  if (text.startsWith('__')) fail({ start, end }, 'a name must not start with two underscores');
  tokens.next();
  return { kind: 'identifier', name: text, templateArguments: [], start, end };
}

export function parseTemplateArguments(tokens: TokenStream): Expression[] {
  if (tokens.peek().kind !== 'template-start') return [];
  tokens.next();
  if (tokens.at('>')) tokens.failExpecting('a template argument');
  return tokens.list('>', () => parseBinary(tokens, 0));
}

/** Chains such as `a + b + c` deepen the tree without any recursion of the parser. */
export function withDepthChecked<Root extends Expression>(tokens: TokenStream, root: Root): Root {
  // Each level takes a character at least.
  if (root.end - root.start <= MAX_EXPRESSION_DEPTH) return root;
  let level: Node[] = [root];
  for (let depth = 1; level.length > 0; depth++) {
    tokens.checkDepth('expression', depth, root);
    level = level.flatMap(childrenOf);
  }
  return root;
}

function parseIdentifier(tokens: TokenStream): Identifier {
  const name = parseName(tokens);
  const templateArguments = parseTemplateArguments(tokens);
  if (templateArguments.length === 0) return name;
  return { ...name, templateArguments, ...tokens.spanFrom(name) };
}

function parseBinary(tokens: TokenStream, leastPrecedence: number): Expression {
  let left = parseUnary(tokens);
  for (;;) {
    const { kind, text: operator } = tokens.peek();
    const precedence = kind === 'symbol' ? PRECEDENCE.get(operator) : undefined;
    if (precedence === undefined || precedence < leastPrecedence) return left;
    tokens.next();
    tokens.enter('expression');
    const right = parseBinary(tokens, precedence + 1);
    tokens.leave('expression');
    left = { kind: 'binary', operator, left, right, start: left.start, end: right.end };
  }
}

function parseUnary(tokens: TokenStream): Expression {
  tokens.enter('expression');
  const first = tokens.peek();
  let result: Expression;
  if (UNARY_OPERATORS.has(first.text)) {
    const operator = tokens.next().text;
    result = { kind: 'unary', operator, operand: parseUnary(tokens), ...tokens.spanFrom(first) };
  } else {
    result = parseAccessors(tokens, parsePrimary(tokens));
  }
  tokens.leave('expression');
  return result;
}

function parseAccessors(tokens: TokenStream, primary: Expression): Expression {
  let base = primary;
  for (;;) {
    if (tokens.accept('[')) {
      const index = parseBinary(tokens, 0);
      tokens.expect(']');
      base = { kind: 'index', base, index, ...tokens.spanFrom(base) };
    } else if (tokens.accept('.')) {
      base = { kind: 'member', base, member: tokens.expectWord(), ...tokens.spanFrom(base) };
    } else {
      return base;
    }
  }
}

function parsePrimary(tokens: TokenStream): Expression {
  const first = tokens.peek();
  if (first.kind === 'number' || first.text === 'true' || first.text === 'false') {
    return { kind: 'literal', text: tokens.next().text, ...tokens.spanFrom(first) };
  }
  if (tokens.accept('(')) {
    const operand = parseBinary(tokens, 0);
    tokens.expect(')');
    return { kind: 'parenthesized', operand, ...tokens.spanFrom(first) };
  }
  if (first.kind !== 'word') tokens.failExpecting('an expression');
  const callee = parseIdentifier(tokens);
  if (!tokens.accept('(')) return callee;
  const operands = tokens.list(')', () => parseBinary(tokens, 0));
  return { kind: 'call', callee, arguments: operands, ...tokens.spanFrom(first) };
}
