import { ASSIGNMENT_OPERATORS, type Token } from './token.js';

/** WGSL's template list discovery, which tells `a<b>(c)` from two comparisons. */
export class TemplateListFinder {
  private pending: { token: Token; depth: number }[] = [];
  private depth = 0;

  /** Call at a `>`. True if it ends a template list, whose `<` is then marked. */
  close(): boolean {
    const candidate = this.pending.at(-1);
    if (candidate?.depth !== this.depth) return false;
    candidate.token.kind = 'template-start';
    this.pending.pop();
    return true;
  }

  observe(symbol: Token, previous: Token | undefined): void {
    const { text } = symbol;
    if (text === '<' && previous?.kind === 'word') {
      this.pending.push({ token: symbol, depth: this.depth });
    } else if (text === '(' || text === '[') {
      this.depth++;
    } else if (text === ')' || text === ']') {
      this.dropCandidatesAtDepth();
      this.depth = Math.max(0, this.depth - 1);
    } else if (text === '&&' || text === '||') {
      this.dropCandidatesAtDepth();
    } else if (text === ';' || text === '{' || text === ':' || ASSIGNMENT_OPERATORS.has(text)) {
      this.pending = [];
      this.depth = 0;
    }
  }

  private dropCandidatesAtDepth(): void {
    while (this.pending.at(-1)?.depth === this.depth) this.pending.pop();
  }
}
