import { May } from '../semantics/behaviors.js';
import type {
  Binary,
  Expression,
  FunctionDeclaration,
  Loop,
  Node,
  Statement,
} from '../syntax/ast.js';
import { calledBuiltin, childrenOf, rewriteChildren } from '../syntax/tree.js';
import type { Emission, ExpressionWriter } from './expression-writer.js';
import { guarded, Sequencer } from './sequencer.js';

class LaneSequencer extends Sequencer {
  protected guardsOf(): string[] {
    return [];
  }

  protected hoistShortCircuit(expression: Binary): void {
    const { operator, left, right } = expression;
    const name = this.emission.names.temporary('condition');
    for (const { write, substitutes } of this.writers) {
      this.lines.push(
        `var ${name} = ${write(left)};`,
        `if ${operator === '&&' ? '' : '!'}${name} {`,
      );
      this.prepare(right);
      this.lines.push(`${name} = ${write(right)};`, '}');
      substitutes.set(expression, name);
    }
  }
}

export function writeFunction(declaration: FunctionDeclaration, writer: ExpressionWriter): string {
  const { code, behaviors, state } = writer.emission;
  const { body, returnType } = declaration;
  const exit = returnType ? `return ${writer.zeroValueOf(returnType)};` : 'return;';
  const bodyText = new StatementWriter(writer, exit).write(body);
  // A loop that only `return` left may have gained a `break`, so that the end can be reached.
  const needsReturn =
    state.stopsLoops &&
    behaviors.may(body, May.loopFreely) &&
    body.statements.at(-1)?.kind !== 'return';
  const closed = needsReturn ? `{ ${bodyText}\n${exit} }` : bodyText;
  return rewriteChildren(code, declaration, (it) => (it === body ? closed : writer.write(it)));
}

/** Writes statements that one invocation runs by itself, with their own control flow. */
export class StatementWriter {
  private readonly emission: Emission;

  /** `exit` is the statement that leaves the function, where one is allowed. */
  constructor(
    private readonly expressions: ExpressionWriter,
    private readonly exit?: string,
  ) {
    this.emission = expressions.emission;
  }

  /** As in the user's text, a semicolon must follow. */
  readonly write = (node: Node): string => {
    switch (node.kind) {
      case 'block':
      case 'clause':
        return this.writeChildren(node);
      case 'continuing':
        return new StatementWriter(this.expressions).writeChildren(node);
      case 'loop':
        return this.writeLoop(node);
      case 'discard':
        return this.writeEnd(this.emission.state.discard(this.expressions.lane), false);
      case 'if':
      case 'switch': {
        const prelude = this.preludeOf(node);
        return prelude ? `{\n${prelude}${this.writeChildren(node)}\n}` : this.writeChildren(node);
      }
      case 'assignment':
      case 'call-statement':
      case 'var':
      case 'let':
      case 'return':
      case 'break-if':
        return this.preludeOf(node) + this.writePrepared(node);
      default:
        return this.expressions.write(node);
    }
  };

  /** A statement without blocks, whose expressions need no more sequencing. */
  writePrepared(statement: Statement): string {
    const { behaviors, state } = this.emission;
    const { lane, write } = this.expressions;
    if (statement.kind === 'call-statement') {
      if (behaviors.does(statement.call, May.interlock) && calledBuiltin(statement.call)) return '';
      if (calledBuiltin(statement.call) === 'terminateInvocation') {
        return this.writeEnd(state.terminate(lane), true);
      }
    }
    if (!this.isGuardedStore(statement)) return write(statement);
    return guarded([`!${state.isHelper(lane)}`], `${write(statement)};`);
  }

  private writeChildren(node: Node): string {
    return rewriteChildren(this.emission.code, node, this.write);
  }

  /** The flags alone are enough. Leaving the function as well only saves work. */
  private writeEnd(setFlags: string, terminates: boolean): string {
    const leaves = this.exit !== undefined && (terminates || !this.emission.state.hasQuads);
    return leaves ? `{ ${setFlags} ${this.exit} }` : `{ ${setFlags} }`;
  }

  private isGuardedStore(statement: Node): boolean {
    const { behaviors, state } = this.emission;
    if (!state.guardsStores) return false;
    if (statement.kind === 'assignment') return behaviors.does(statement, May.writeStorage);
    if (statement.kind !== 'call-statement' || !calledBuiltin(statement.call)) return false;
    return behaviors.does(statement.call, May.writeStorage);
  }

  private holdsGuardedAtomic(node: Node | undefined): boolean {
    const { behaviors, state } = this.emission;
    return state.guardsStores && behaviors.may(node, May.updateAtomic);
  }

  /** The statements that must run first, so that a guard skips nothing but the write. */
  private preludeOf(statement: Statement): string {
    const isBranch = statement.kind === 'if' || statement.kind === 'switch';
    const evaluated = isBranch ? childrenOf(statement)[0] : statement;
    if (!this.isGuardedStore(statement) && !this.holdsGuardedAtomic(evaluated)) return '';
    return this.sequence((sequencer) => sequencer.prepareStatement(statement));
  }

  private sequence(prepare: (sequencer: Sequencer) => void): string {
    const lines: string[] = [];
    prepare(new LaneSequencer(this.emission, [this.expressions], lines));
    return lines.map((line) => `${line}\n`).join('');
  }

  /** A header has room for one plain statement. A loop that needs more is spelt out. */
  private writeLoop(loop: Loop): string {
    const { behaviors, state } = this.emission;
    const { initializer, condition, update, body } = loop;
    const outgrowsHeader = (part: Node | undefined): boolean =>
      part !== undefined &&
      (this.isGuardedStore(part) ||
        this.holdsGuardedAtomic(part) ||
        (part.kind === 'call-statement' && behaviors.does(part.call, May.terminate)));
    if (!state.interrupts(loop) && ![initializer, condition, update].some(outgrowsHeader)) {
      return this.writeChildren(loop);
    }
    const lines = ['{'];
    if (initializer) lines.push(`${this.write(initializer)};`);
    lines.push('loop {');
    if (state.interrupts(loop)) {
      const { lane } = this.expressions;
      lines.push(...state.countRound(lane, loop), `if ${state.hasEnded(lane, loop)} { break; }`);
    }
    if (condition) lines.push(this.writeLoopTest(condition));
    for (const statement of body.statements) {
      lines.push(this.write(statement) + (statement.kind === 'continuing' ? '' : ';'));
    }
    if (update)
      lines.push(`continuing { ${new StatementWriter(this.expressions).write(update)}; }`);
    return [...lines, '}', '}'].join('\n');
  }

  private writeLoopTest(condition: Expression): string {
    const needsPrelude = this.holdsGuardedAtomic(condition);
    const prelude = needsPrelude ? this.sequence((it) => it.prepare(condition)) : '';
    return `${prelude}if !(${this.expressions.write(condition)}) { break; }`;
  }
}
