import { sum } from '../../math.js';
import { costEstimator } from '../reflect/cost.js';
import { May } from '../semantics/behaviors.js';
import { QUAD_ALL } from '../semantics/predeclared.js';
import type { Expression, FunctionDeclaration, Loop, Node, Statement } from '../syntax/ast.js';
import { calledBuiltin, childrenOf, rewriteChildren } from '../syntax/tree.js';
import type { Emission, ExpressionWriter } from './expression-writer.js';
import { Sequencer } from './sequencer.js';

/** In estimated operations. Less than this is cheaper than the branch round it. */
const MIN_SKIPPED_COST = 100;

export function writeFunction(declaration: FunctionDeclaration, writer: ExpressionWriter): string {
  const { code, behaviors, state, entry } = writer.emission;
  const { body, returnType } = declaration;
  const exit = returnType ? `return ${writer.zeroValueOf(returnType)};` : 'return;';
  const statements = new StatementWriter(writer, state.hasQuads ? undefined : exit);
  const tail = declaration === entry && state.hasQuads ? tailOf(writer.emission, exit) : undefined;
  const bodyText = rewriteChildren(code, body, (statement) => {
    return (statement === tail?.first ? tail.before : '') + statements.write(statement);
  });
  // A loop that only `return` left may have gained a `break`, so that the end can be reached.
  const needsReturn =
    state.stopsLoops &&
    behaviors.may(body, May.loopFreely) &&
    body.statements.at(-1)?.kind !== 'return';
  const closed = needsReturn ? `{ ${seemingToFallThrough(bodyText)}\n${exit} }` : bodyText;
  return rewriteChildren(code, declaration, (it) => (it === body ? closed : writer.write(it)));
}

/** The entry point's statements after its last derivative, which helpers need not run. */
function tailOf(emission: Emission, exit: string): { first?: Statement; before: string } {
  const { behaviors, entry, state } = emission;
  const { statements } = entry.body;
  const tail = statements.slice(
    statements.findLastIndex((it) => behaviors.may(it, May.takeDerivative)) + 1,
  );
  const isCostly = sum(tail.map(costEstimator(emission))) >= MIN_SKIPPED_COST;
  return { first: tail[0], before: state.passLastDerivative(isCostly ? exit : undefined) };
}

/** Keeps a compiler from warning that what follows a block with a `return` is unreachable. */
function seemingToFallThrough(block: string): string {
  return `if true ${block}`;
}

/**
 * Writes the statements of one invocation. Each derivative, and each call that reaches one, becomes
 * a statement of its own: `let name = call(operands)`, or the call alone.
 */
class StatementWriter {
  private readonly emission: Emission;

  /** `exit` is the statement that leaves the function, if an ended invocation is to do so. */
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
        return this.writeEnd(this.emission.state.discard());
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
  private writePrepared(statement: Statement): string {
    const { behaviors, state } = this.emission;
    const { write } = this.expressions;
    if (statement.kind === 'call-statement') {
      if (behaviors.does(statement.call, May.interlock) && calledBuiltin(statement.call)) return '';
      if (calledBuiltin(statement.call) === 'terminateInvocation')
        return this.writeEnd(state.terminate());
    }
    if (!this.isGuardedStore(statement)) return write(statement);
    return `if !${state.isHelper()} { ${write(statement)}; }`;
  }

  private writeChildren(node: Node): string {
    return rewriteChildren(this.emission.code, node, this.write);
  }

  /** The flags alone are enough. Leaving the function as well only saves work. */
  private writeEnd(setFlags: string): string {
    return this.exit ? seemingToFallThrough(`{ ${setFlags} ${this.exit} }`) : `{ ${setFlags} }`;
  }

  private isGuardedStore(statement: Node): boolean {
    const { behaviors, state } = this.emission;
    if (!state.guardsStores) return false;
    if (statement.kind === 'assignment') return behaviors.does(statement, May.writeStorage);
    if (statement.kind !== 'call-statement' || !calledBuiltin(statement.call)) return false;
    return behaviors.does(statement.call, May.writeStorage);
  }

  /** A derivative, or an atomic that needs a guard. */
  private holdsCallToHoist(node: Node | undefined): boolean {
    const { behaviors, state } = this.emission;
    return behaviors.may(node, May.takeDerivative | (state.guardsStores ? May.updateAtomic : 0));
  }

  /** The statements that must run first, so that a guard skips nothing but the write. */
  private preludeOf(statement: Statement): string {
    const isBranch = statement.kind === 'if' || statement.kind === 'switch';
    const evaluated = isBranch ? childrenOf(statement)[0] : statement;
    if (!this.isGuardedStore(statement) && !this.holdsCallToHoist(evaluated)) return '';
    return this.sequence((sequencer) => sequencer.prepareStatement(statement));
  }

  private sequence(prepare: (sequencer: Sequencer) => void): string {
    const lines: string[] = [];
    prepare(new Sequencer(this.expressions, lines));
    return lines.map((line) => `${line}\n`).join('');
  }

  /** A header has room for one plain statement. A loop that needs more is spelt out. */
  private writeLoop(loop: Loop): string {
    const { behaviors, state } = this.emission;
    const { initializer, condition, update, body } = loop;
    const outgrowsHeader = (part: Node | undefined): boolean =>
      part !== undefined &&
      (this.isGuardedStore(part) ||
        this.holdsCallToHoist(part) ||
        (part.kind === 'call-statement' && behaviors.does(part.call, May.terminate)));
    if (!state.interrupts(loop) && ![initializer, condition, update].some(outgrowsHeader)) {
      return this.writeChildren(loop);
    }
    const lines = ['{'];
    if (initializer) lines.push(`${this.write(initializer)};`);
    lines.push('loop {');
    if (state.interrupts(loop)) lines.push(...this.writeInterruption(loop));
    if (condition) lines.push(this.writeLoopTest(condition));
    for (const statement of body.statements) {
      lines.push(this.write(statement) + (statement.kind === 'continuing' ? '' : ';'));
    }
    if (update)
      lines.push(`continuing { ${new StatementWriter(this.expressions).write(update)}; }`);
    return [...lines, '}', '}'].join('\n');
  }

  /** A loop with a derivative keeps its helpers only while the quad has a real lane. */
  private writeInterruption(loop: Loop): string[] {
    const { behaviors, names, state } = this.emission;
    const lines = [...state.countRound(loop), `if ${state.hasEnded(loop)} { break; }`];
    if (!behaviors.may(loop, May.takeDerivative)) return lines;
    const isSpare = names.temporary('spare');
    return [
      ...lines,
      `let ${isSpare} = ${QUAD_ALL}(${state.isHelper()});`,
      `if ${isSpare} { break; }`,
    ];
  }

  private writeLoopTest(condition: Expression): string {
    const needsPrelude = this.holdsCallToHoist(condition);
    const prelude = needsPrelude ? this.sequence((it) => it.prepare(condition)) : '';
    return `${prelude}if !(${this.expressions.write(condition)}) { break; }`;
  }
}
