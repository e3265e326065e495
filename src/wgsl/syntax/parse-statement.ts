import type { Span } from '../error.js';
import type {
  Block,
  Conditional,
  Expression,
  If,
  Loop,
  Statement,
  Switch,
  SwitchClause,
} from './ast.js';
import { parseExpression, parseOperand } from './parse-expression.js';
import { parseAttributes, parseValueDeclaration } from './parse-value-declaration.js';
import type { TokenStream } from './token-stream.js';
import { ASSIGNMENT_OPERATORS } from './token.js';

// A statement's attributes are diagnostic filters. They stay in its span and need no node.

export function parseBlock(tokens: TokenStream, first: Span = tokens.peek()): Block {
  parseAttributes(tokens);
  tokens.enter('statement');
  tokens.expect('{');
  const statements: Statement[] = [];
  while (!tokens.accept('}')) {
    if (!tokens.accept(';')) statements.push(parseStatement(tokens));
  }
  tokens.leave('statement');
  return { kind: 'block', statements, ...tokens.spanFrom(first) };
}

export function parseConstAssert(tokens: TokenStream): Conditional {
  const first = tokens.next();
  return { kind: 'const-assert', condition: parseExpression(tokens), ...tokens.spanFrom(first) };
}

function parseStatement(tokens: TokenStream): Statement {
  const first = tokens.peek();
  const hasAttributes = parseAttributes(tokens).length > 0;
  if (tokens.at('{')) return parseBlock(tokens, first);
  if (tokens.at('if')) return parseIf(tokens, first);
  if (tokens.accept('switch')) return parseSwitch(tokens, first);
  if (tokens.accept('for')) return parseFor(tokens, first);
  if (tokens.at('loop') || tokens.at('while')) {
    const condition = tokens.next().text === 'while' ? parseExpression(tokens) : undefined;
    return { kind: 'loop', condition, body: parseBlock(tokens), ...tokens.spanFrom(first) };
  }
  if (hasAttributes) tokens.failExpecting('a statement that takes attributes');
  if (tokens.accept('continuing')) {
    return { kind: 'continuing', body: parseBlock(tokens), ...tokens.spanFrom(first) };
  }
  const statement = parseKeywordStatement(tokens) ?? parseSimpleStatement(tokens);
  tokens.expect(';');
  return statement;
}

function parseKeywordStatement(tokens: TokenStream): Statement | undefined {
  const first = tokens.peek();
  if (tokens.at('const_assert')) return parseConstAssert(tokens);
  if (tokens.accept('return')) {
    const value = tokens.at(';') ? undefined : parseExpression(tokens);
    return { kind: 'return', value, ...tokens.spanFrom(first) };
  }
  const kind = first.text;
  if (kind !== 'break' && kind !== 'continue' && kind !== 'discard') return undefined;
  tokens.next();
  if (kind === 'break' && tokens.accept('if')) {
    return { kind: 'break-if', condition: parseExpression(tokens), ...tokens.spanFrom(first) };
  }
  return { kind, ...tokens.spanFrom(first) };
}

/** What the header of a `for` can hold. */
function parseSimpleStatement(tokens: TokenStream): Statement {
  const first = tokens.peek();
  if (first.text === 'var' || first.text === 'let' || first.text === 'const') {
    return parseValueDeclaration(tokens, first.text);
  }
  if (first.kind === 'end') tokens.failExpecting("'}'");
  if (tokens.accept('_')) {
    tokens.expect('=');
    const value = parseExpression(tokens);
    return { kind: 'assignment', operator: '=', value, ...tokens.spanFrom(first) };
  }
  const target = parseOperand(tokens);
  if (target.kind === 'call') {
    return { kind: 'call-statement', call: target, ...tokens.spanFrom(first) };
  }
  const operator = parseAssignmentOperator(tokens);
  const value = ASSIGNMENT_OPERATORS.has(operator) ? parseExpression(tokens) : undefined;
  return { kind: 'assignment', target, operator, value, ...tokens.spanFrom(first) };
}

function parseAssignmentOperator(tokens: TokenStream): string {
  const [first, second] = [tokens.peek(), tokens.peek(1)];
  if (first.text === '-' && second.text === '-' && first.end === second.start) {
    return tokens.next().text + tokens.next().text;
  }
  const isOperator = first.text === '++' || ASSIGNMENT_OPERATORS.has(first.text);
  return isOperator ? tokens.next().text : tokens.failExpecting('an assignment');
}

function parseIf(tokens: TokenStream, first: Span): If {
  tokens.expect('if');
  const condition = parseExpression(tokens);
  const body = parseBlock(tokens);
  const otherwise = tokens.accept('else') ? parseElse(tokens) : undefined;
  return { kind: 'if', condition, body, otherwise, ...tokens.spanFrom(first) };
}

function parseElse(tokens: TokenStream): Block | If {
  if (!tokens.at('if')) return parseBlock(tokens);
  tokens.enter('statement');
  const chained = parseIf(tokens, tokens.peek());
  tokens.leave('statement');
  return chained;
}

function parseSwitch(tokens: TokenStream, first: Span): Switch {
  const selector = parseExpression(tokens);
  parseAttributes(tokens);
  tokens.expect('{');
  const clauses: SwitchClause[] = [];
  do clauses.push(parseClause(tokens));
  while (!tokens.accept('}'));
  return { kind: 'switch', selector, clauses, ...tokens.spanFrom(first) };
}

function parseClause(tokens: TokenStream): SwitchClause {
  const first = tokens.peek();
  const selectors: Expression[] = [];
  let isDefault = tokens.accept('default');
  if (!isDefault) {
    tokens.expect('case');
    do {
      if (tokens.accept('default')) isDefault = true;
      else selectors.push(parseExpression(tokens));
    } while (tokens.accept(',') && !tokens.at(':') && !tokens.at('{') && !tokens.at('@'));
  }
  tokens.accept(':');
  const body = parseBlock(tokens);
  return { kind: 'clause', selectors, isDefault, body, ...tokens.spanFrom(first) };
}

function parseFor(tokens: TokenStream, first: Span): Loop {
  tokens.expect('(');
  const initializer = tokens.at(';') ? undefined : parseSimpleStatement(tokens);
  tokens.expect(';');
  const condition = tokens.at(';') ? undefined : parseExpression(tokens);
  tokens.expect(';');
  const update = tokens.at(')') ? undefined : parseSimpleStatement(tokens);
  tokens.expect(')');
  const body = parseBlock(tokens);
  return { kind: 'loop', initializer, condition, update, body, ...tokens.spanFrom(first) };
}
