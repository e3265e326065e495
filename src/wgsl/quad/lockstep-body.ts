import { inLane, QUAD_LANES } from '../emit/names.js';
import { guarded } from '../emit/sequencer.js';
import { StatementWriter } from '../emit/statement-writer.js';
import { JUMP, May } from '../semantics/behaviors.js';
import type { Expression, Identifier, If, Loop, Return, Statement, Switch } from '../syntax/ast.js';
import { calledFunction } from '../syntax/tree.js';
import { isLaneDeclaration, writeLaneByLane } from './lane-by-lane.js';
import { runsInLockstep } from './lockstep-functions.js';
import { NO_LANES, type QuadCode } from './quad-code.js';
import { QuadSequencer, type LockstepCaller } from './quad-sequencer.js';
import type { Uniformity } from './uniformity.js';

/** The masks that collect the lanes that jump. Where there is none, all lanes jump together. */
interface JumpMasks {
  readonly break?: string;
  readonly continue?: string;
}

/** Where lanes that return early leave their values. `inLane` completes the name. */
export interface ReturnSlot {
  readonly name: string;
  readonly type: Identifier;
}

/**
 * Writes the statements of a function for four lanes at once. Control flow on which they agree
 * stays as it is. Where they may not, every path runs, and a mask keeps each lane to its own.
 */
export class LockstepBody {
  constructor(
    private readonly code: QuadCode,
    private readonly uniformity: Uniformity,
    private readonly callInLockstep: LockstepCaller,
    private readonly returnSlot: ReturnSlot | undefined,
  ) {}

  writeStatements(statements: readonly Statement[], masks: JumpMasks = {}): void {
    let independent: Statement[] = [];
    const flush = (): void => {
      const [first] = independent;
      if (first) writeLaneByLane(this.code, independent, this.uniformity.isMasked(first));
      independent = [];
    };
    for (const statement of statements) {
      if (this.needsLockstep(statement)) {
        flush();
        this.writeStatement(statement, masks);
      } else {
        independent.push(statement);
      }
    }
    flush();
  }

  private needsLockstep(statement: Statement): boolean {
    const { behaviors } = this.code.emission;
    if (behaviors.may(statement, May.takeDerivative | JUMP)) return true;
    // A declaration cannot go under a guard, so its effects must be taken out of it.
    const isUnguarded = isLaneDeclaration(statement) && this.uniformity.isMasked(statement);
    return isUnguarded && behaviors.may(statement, May.callWithEffect);
  }

  private writeStatement(statement: Statement, masks: JumpMasks): void {
    const { code } = this;
    const isMasked = this.uniformity.isMasked(statement);
    const sequencer = new QuadSequencer(code, this.callInLockstep, isMasked);
    if (statement.kind === 'switch') sequencer.prepareAndName(statement.selector);
    else sequencer.prepareStatement(statement);

    switch (statement.kind) {
      case 'block':
        return this.writeBlock('', statement.statements, masks);
      case 'if':
        return this.writeIf(statement, masks);
      case 'switch':
        return this.writeSwitch(statement, masks);
      case 'loop':
        return this.writeLoop(statement);
      case 'return':
        return this.writeReturn(statement, isMasked);
      case 'break':
      case 'continue': {
        const mask = masks[statement.kind];
        if (!mask) return code.add(`${statement.kind};`);
        return code.add(`${mask} |= ${code.active};`, `${code.active} = ${NO_LANES};`);
      }
      case 'break-if':
        if (masks.break) return this.leaveLoop(code.lanesWhere(statement.condition), masks.break);
        return code.add(`break if ${code.leader.write(statement.condition)};`);
      default:
        return this.writePrepared(statement, isMasked);
    }
  }

  private writeBlock(header: string, statements: readonly Statement[], masks: JumpMasks): void {
    this.code.add(`${header} {`.trimStart());
    this.writeStatements(statements, masks);
    this.code.add('}');
  }

  private writeBranch(lanes: string, statements: readonly Statement[], masks: JumpMasks): void {
    this.code.add(`${this.code.active} = ${lanes};`);
    this.writeBlock(`if any(${this.code.active})`, statements, masks);
  }

  private writePrepared(statement: Statement, isMasked: boolean): void {
    const { code } = this;
    const callee = statement.kind === 'call-statement' && calledFunction(statement.call);
    if (callee && runsInLockstep(code.emission, callee)) {
      this.callInLockstep(code, statement.call, callee);
      return;
    }
    code.addForEachLane((writer) => {
      const guards = code.guards(writer.lane, isMasked && !isLaneDeclaration(statement));
      return guarded(guards, `${new StatementWriter(writer).writePrepared(statement)};`);
    });
  }

  private writeReturn({ value }: Return, isMasked: boolean): void {
    const { code, returnSlot } = this;
    if (!value || !returnSlot)
      return code.add(isMasked ? `${code.active} = ${NO_LANES};` : 'return;');
    if (!isMasked) {
      const values = code.writers.map(({ write }) => write(value)).join(', ');
      return code.add(`return array<${code.leader.briefType(returnSlot.type)}, 4>(${values});`);
    }
    code.addForEachLane(({ lane, write }) =>
      guarded(code.guards(lane, true), `${inLane(returnSlot.name, lane)} = ${write(value)};`),
    );
    code.add(`${code.active} = ${NO_LANES};`);
  }

  /** A chain of `else if` stays flat, as compilers limit how deep blocks may lie. */
  private writeIf(statement: If, masks: JumpMasks, keywords = 'if'): void {
    const { code } = this;
    const { condition, body, otherwise } = statement;
    const alternative =
      otherwise?.kind === 'block' ? otherwise.statements : otherwise && [otherwise];
    if (!this.uniformity.diverges(statement)) {
      this.writeBlock(`${keywords} ${code.leader.write(condition)}`, body.statements, masks);
      if (otherwise?.kind === 'if' && !this.uniformity.diverges(otherwise)) {
        this.writeIf(otherwise, masks, 'else if');
      } else if (alternative) this.writeBlock('else', alternative, masks);
      return;
    }
    const taking = code.declare('let', 'taking', `${code.active} & ${code.lanesWhere(condition)}`);
    let waiting = code.declare('let', 'waiting', `${code.active} & !${taking}`);
    this.writeBranch(taking, body.statements, masks);
    if (alternative) {
      const others = waiting;
      waiting = code.declare('let', 'waiting', code.active);
      if (otherwise?.kind === 'if') {
        code.add(`${code.active} = ${others};`);
        this.writeStatements(alternative, masks);
      } else {
        this.writeBranch(others, alternative, masks);
      }
    }
    code.add(`${code.active} |= ${waiting};`);
  }

  private writeSwitch(statement: Switch, outer: JumpMasks): void {
    const { code } = this;
    const { selector, clauses } = statement;
    if (!this.uniformity.diverges(statement)) {
      code.add(`switch ${code.leader.write(selector)} {`);
      for (const { selectors, isDefault, body } of clauses) {
        const labels = [...selectors.map(code.leader.write), ...(isDefault ? ['default'] : [])];
        this.writeBlock(`case ${labels.join(', ')}:`, body.statements, {});
      }
      return code.add('}');
    }
    const unmatched = code.declare('var', 'unmatched', code.active);
    const finished = code.declare('var', 'finished', NO_LANES);
    const matches = clauses.map(({ selectors }) => {
      const match = code.declare('var', 'match', NO_LANES);
      for (const label of selectors) {
        const lanes = code.mask(({ write }) => `(${write(selector)}) == (${write(label)})`);
        code.add(`${match} |= ${code.active} & ${lanes};`);
      }
      code.add(`${unmatched} &= !${match};`);
      return match;
    });
    clauses.forEach(({ isDefault, body }, index) => {
      const lanes = `${matches[index]}${isDefault ? ` | ${unmatched}` : ''}`;
      this.writeBranch(lanes, body.statements, { ...outer, break: finished });
      code.add(`${finished} |= ${code.active};`);
    });
    code.add(`${code.active} = ${finished};`);
  }

  private writeLoop(loop: Loop): void {
    const { code } = this;
    const last = loop.body.statements.at(-1);
    const body = loop.body.statements.filter(({ kind }) => kind !== 'continuing');
    const continuing =
      last?.kind === 'continuing' ? last.body.statements : loop.update && [loop.update];
    if (loop.initializer) this.writeStatements([loop.initializer]);

    const finished = this.uniformity.diverges(loop) && code.declare('var', 'finished', NO_LANES);
    code.add('loop {');
    this.writeLoopTests(loop, finished || undefined);
    if (!finished) {
      this.writeStatements(body);
      if (continuing) this.writeBlock('continuing', continuing, {});
      return code.add('}');
    }
    const continued = code.declare('var', 'continued', NO_LANES);
    this.writeStatements(body, { break: finished, continue: continued });
    code.add(`${code.active} |= ${continued};`);
    this.writeStatements(continuing ?? [], { break: finished });
    code.add('}', `${code.active} = ${finished};`);
  }

  private writeLoopTests(loop: Loop, finished: string | undefined): void {
    const { code } = this;
    const { state } = code.emission;
    if (state.interrupts(loop)) {
      const isQuadSpare = `all(${code.mask(({ lane }) => state.isHelper(lane))})`;
      const ended = code.mask(({ lane }) => state.hasEnded(lane, loop));
      if (finished) code.add(...QUAD_LANES.flatMap((lane) => state.countRound(lane, loop)));
      if (finished) this.leaveLoop(`${ended} | vec4(${isQuadSpare})`, finished);
      else code.add(`if ${isQuadSpare} { break; }`);
    }
    if (loop.condition) this.writeLoopCondition(loop.condition, finished);
    if (finished) code.add(`if !any(${code.active}) { break; }`);
  }

  private writeLoopCondition(condition: Expression, finished: string | undefined): void {
    const { code } = this;
    new QuadSequencer(code, this.callInLockstep, finished !== undefined).prepare(condition);
    if (finished) this.leaveLoop(`!${code.lanesWhere(condition)}`, finished);
    else code.add(`if !(${code.leader.write(condition)}) { break; }`);
  }

  private leaveLoop(lanes: string, finished: string): void {
    const { code } = this;
    const leaving = code.declare('let', 'leaving', `${code.active} & (${lanes})`);
    code.add(`${finished} |= ${leaving};`, `${code.active} &= !${leaving};`);
  }
}
