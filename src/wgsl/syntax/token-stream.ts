import { fail, failAtLimit, type Span } from '../error.js';
import { SHADER_LIMITS } from '../limits.js';
import { tokenize } from './lexer.js';
import type { Token } from './token.js';

const DEPTH_LIMITS = {
  expression: 'maxShaderExpressionDepth',
  statement: 'maxShaderStatementDepth',
} as const;
type Nesting = keyof typeof DEPTH_LIMITS;

export class TokenStream {
  private readonly tokens: readonly Token[];
  private readonly endToken: Token;
  private readonly depths = { expression: 0, statement: 0 };
  private position = 0;

  /** Generated code nests a few times as deep as the shader that it came from, which was checked. */
  constructor(
    code: string,
    private readonly limitsDepth = true,
  ) {
    this.tokens = tokenize(code);
    this.endToken = { kind: 'end', text: '', start: code.length, end: code.length };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.endToken;
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.failExpecting(`'${text}'`);
  }

  expectWord(): string {
    return this.peek().kind === 'word' ? this.next().text : this.failExpecting('a name');
  }

  failExpecting(expected: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the end of the shader' : `'${token.text}'`;
    return fail(token, `expected ${expected}, found ${found}`);
  }

  /** From the start of `first` to the end of the last token taken. */
  spanFrom(first: Span): Span {
    return { start: first.start, end: this.peek(-1).end };
  }

  /** Items between commas, with an optional last comma, up to and including `closer`. */
  list<Item>(closer: string, parseItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.at(closer)) {
      items.push(parseItem());
      if (!this.accept(',')) break;
    }
    this.expect(closer);
    return items;
  }

  enter(nesting: Nesting): void {
    this.checkDepth(nesting, ++this.depths[nesting], this.peek());
  }

  checkDepth(nesting: Nesting, depth: number, span: Span): void {
    const limit = DEPTH_LIMITS[nesting];
    if (this.limitsDepth && depth > SHADER_LIMITS[limit]) {
      failAtLimit(span, `${nesting}s are nested deeper than`, limit);
    }
  }

  leave(nesting: Nesting): void {
    this.depths[nesting]--;
  }
}
