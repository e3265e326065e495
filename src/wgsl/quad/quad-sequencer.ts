import type { ExpressionWriter } from '../emit/expression-writer.js';
import { Sequencer } from '../emit/sequencer.js';
import { isFixedBy } from '../semantics/phases.js';
import { DERIVATIVES, IMPLICIT_LEVEL_SAMPLES } from '../semantics/predeclared.js';
import type { Binary, Call, Expression, FunctionDeclaration } from '../syntax/ast.js';
import { calledBuiltin, calledFunction } from '../syntax/tree.js';
import { writeDerivative } from './derivatives.js';
import { runsInLockstep } from './lockstep-functions.js';
import type { QuadCode } from './quad-code.js';
import { writeTextureSample } from './texture-samples.js';

/** Writes a call whose arguments are prepared. Returns its result in each lane, if it has one. */
export type LockstepCaller = (code: QuadCode, call: Call, callee: FunctionDeclaration) => string[];

/**
 * Brings all four lanes to each derivative before any goes on. What has no effects is evaluated
 * for lanes that are off too: it does no harm, and keeps derivatives plausible in divergent flow.
 */
export class QuadSequencer extends Sequencer {
  constructor(
    private readonly code: QuadCode,
    private readonly callInLockstep: LockstepCaller,
    private isMasked: boolean,
  ) {
    super(code.emission, code.writers, code.lines);
  }

  /** For an expression that will be written many times. */
  prepareAndName(expression: Expression): void {
    this.prepare(expression);
    const keyword = isFixedBy('const', expression) ? 'const' : 'let';
    this.bind(expression, ({ write }, name) => `${keyword} ${name} = ${write(expression)};`);
  }

  protected guardsOf({ lane }: ExpressionWriter): string[] {
    return this.code.guards(lane, this.isMasked);
  }

  protected override hoistCall(call: Call): void {
    const results = this.writeAcrossLanes(call);
    if (!results) return super.hoistCall(call);
    results.forEach((result, lane) => this.writers[lane]?.substitutes.set(call, result));
  }

  protected hoistShortCircuit({ operator, left, right }: Binary): void {
    const { code, isMasked } = this;
    this.pin(left);
    const before = code.declare('let', 'before', code.active);
    code.add(`${code.active} &= ${operator === '&&' ? '' : '!'}${code.lanesWhere(left)};`);
    this.isMasked = true;
    this.prepare(right);
    this.isMasked = isMasked;
    code.add(`${code.active} = ${before};`);
  }

  private writeAcrossLanes(call: Call): string[] | undefined {
    const [builtin, callee] = [calledBuiltin(call), calledFunction(call)];
    const [argument] = call.arguments;
    if (DERIVATIVES.has(builtin) && argument) return writeDerivative(this.code, call, argument);
    if (IMPLICIT_LEVEL_SAMPLES.has(builtin)) return writeTextureSample(this.code, call);
    if (!callee || !runsInLockstep(this.emission, callee)) return undefined;
    return this.callInLockstep(this.code, call, callee);
  }
}
