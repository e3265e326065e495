import type {
  Attribute,
  Conditional,
  Declaration,
  Directive,
  FunctionDeclaration,
  Parameter,
  StructDeclaration,
  StructMember,
  TranslationUnit,
} from './ast.js';
import { parseName, parseType } from './parse-expression.js';
import { parseBlock, parseConstAssert } from './parse-statement.js';
import { parseAttributes, parseValueDeclaration, parseWords } from './parse-value-declaration.js';
import { TokenStream } from './token-stream.js';

export function parseTranslationUnit(code: string, limitsDepth = true): TranslationUnit {
  const tokens = new TokenStream(code, limitsDepth);
  const directives: Directive[] = [];
  const declarations: Declaration[] = [];
  const assertions: Conditional[] = [];
  while (tokens.at('enable') || tokens.at('requires') || tokens.at('diagnostic')) {
    directives.push(parseDirective(tokens));
  }
  while (tokens.peek().kind !== 'end') {
    if (tokens.accept(';')) continue;
    if (tokens.at('const_assert')) {
      assertions.push(parseConstAssert(tokens));
      tokens.expect(';');
    } else {
      declarations.push(parseGlobalDeclaration(tokens));
    }
  }
  return { directives, declarations, assertions };
}

function parseDirective(tokens: TokenStream): Directive {
  const first = tokens.next();
  const isDiagnostic = first.text === 'diagnostic';
  if (isDiagnostic) tokens.expect('(');
  const words = parseWords(tokens, isDiagnostic ? ')' : ';');
  if (isDiagnostic) tokens.expect(';');
  return { keyword: first.text, words, ...tokens.spanFrom(first) };
}

function parseGlobalDeclaration(tokens: TokenStream): Declaration {
  if (tokens.at('struct')) return parseStruct(tokens);
  const attributes = parseAttributes(tokens);
  if (tokens.at('fn')) return parseFunction(tokens, attributes);

  const first = tokens.peek();
  const isBare = attributes.length === 0;
  let declaration: Declaration;
  if (first.text === 'var' || first.text === 'override' || (first.text === 'const' && isBare)) {
    declaration = parseValueDeclaration(tokens, first.text, attributes);
  } else if (isBare && tokens.accept('alias')) {
    const name = parseName(tokens);
    tokens.expect('=');
    declaration = { kind: 'alias', name, type: parseType(tokens), ...tokens.spanFrom(first) };
  } else {
    tokens.failExpecting(isBare ? 'a declaration' : "'fn', 'var' or 'override'");
  }
  tokens.expect(';');
  return declaration;
}

function parseStruct(tokens: TokenStream): StructDeclaration {
  const first = tokens.next();
  const name = parseName(tokens);
  tokens.expect('{');
  if (tokens.at('}')) tokens.failExpecting('a member');
  const members = tokens.list('}', (): StructMember => {
    const member = parseParameter(tokens);
    return { ...member, kind: 'struct-member', name: member.name.name };
  });
  return { kind: 'struct', name, members, ...tokens.spanFrom(first) };
}

function parseParameter(tokens: TokenStream): Parameter {
  const first = tokens.peek();
  const attributes = parseAttributes(tokens);
  const name = parseName(tokens);
  tokens.expect(':');
  const type = parseType(tokens);
  return { kind: 'parameter', attributes, name, type, ...tokens.spanFrom(first) };
}

function parseFunction(tokens: TokenStream, attributes: Attribute[]): FunctionDeclaration {
  const keyword = tokens.next();
  const name = parseName(tokens);
  tokens.expect('(');
  const parameters = tokens.list(')', () => parseParameter(tokens));
  const returnsValue = tokens.accept('->');
  const returnAttributes = returnsValue ? parseAttributes(tokens) : [];
  const returnType = returnsValue ? parseType(tokens) : undefined;
  const body = parseBlock(tokens);
  const span = tokens.spanFrom(attributes[0] ?? keyword);
  const signature = { name, parameters, returnAttributes, returnType };
  return { kind: 'function', attributes, ...signature, body, ...span };
}
