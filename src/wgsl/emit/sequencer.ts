import { fail } from '../error.js';
import { May } from '../semantics/behaviors.js';
import { isDecidedBy } from '../semantics/evaluator.js';
import { isFixedBy } from '../semantics/phases.js';
import type { Assignment, Binary, Call, Expression, Statement } from '../syntax/ast.js';
import { calledBuiltin, calledFunction, declarationOf } from '../syntax/tree.js';
import type { Emission, ExpressionWriter } from './expression-writer.js';
import { inLane } from './names.js';

/**
 * Moves the calls that have effects out of expressions, into statements of their own. An operand
 * that WGSL evaluates before such a call is pinned in a `let` first, so the order is kept. What the
 * writers then make of the expression has no effects, and can go under a guard.
 */
export abstract class Sequencer {
  constructor(
    protected readonly emission: Emission,
    protected readonly writers: readonly ExpressionWriter[],
    protected readonly lines: string[],
  ) {}

  /** The right operand has effects, which must happen only if the left does not decide. */
  protected abstract hoistShortCircuit(expression: Binary): void;

  /** The conditions under which a lane may make a call, if it is not always. */
  protected abstract guardsOf(writer: ExpressionWriter): string[];

  /** Prepares the expressions that a statement evaluates once, before anything else it does. */
  prepareStatement(statement: Statement): void {
    switch (statement.kind) {
      case 'assignment':
        return this.prepareAssignment(statement);
      case 'call-statement':
        return this.prepareInOrder(statement.call.arguments);
      case 'var':
      case 'let':
        return this.prepare(statement.initializer);
      case 'return':
        return this.prepare(statement.value);
      case 'if':
      case 'break-if':
        return this.prepare(statement.condition);
      case 'switch':
        return this.prepare(statement.selector);
    }
  }

  prepare(expression: Expression | undefined): void {
    if (!expression || !this.hasEffects(expression)) return;
    switch (expression.kind) {
      case 'parenthesized':
      case 'unary':
        return this.prepare(expression.operand);
      case 'member':
        return this.prepare(expression.base);
      case 'index':
        this.prepare(expression.base);
        if (this.hasEffects(expression.index)) this.pinPlace(expression.base);
        return this.prepare(expression.index);
      case 'binary':
        return this.prepareBinary(expression);
      case 'call':
        this.prepareInOrder(expression.arguments);
        if (this.emission.behaviors.does(expression, May.callWithEffect))
          this.hoistCall(expression);
    }
  }

  /** Its arguments are prepared. */
  protected hoistCall(call: Call): void {
    const callee = calledFunction(call);
    if (!callee) return this.hoistAtomic(call);
    const returnType = callee.returnType ?? fail(call, `'${call.callee.name}' returns no value`);
    this.bind(call, (writer, name) => {
      const guards = this.guardsOf(writer);
      const text = writer.write(call);
      if (guards.length === 0) return `let ${name} = ${text};`;
      return `var ${name} = ${writer.zeroValueOf(returnType)}; ${guarded(guards, `${name} = ${text};`)}`;
    });
  }

  /** Evaluates the expression now, unless it has the same value at any time. */
  protected pin(expression: Expression): void {
    if (this.writers[0]?.substitutes.has(expression)) return;
    // A const-expression must stay in place: a `let` would make an abstract type concrete.
    if (isFixedBy('override', expression) || this.isImmutableName(expression)) return;
    this.bind(expression, (writer, name) => `let ${name} = ${writer.write(expression)};`);
  }

  /** Has each lane declare a name, which then stands for the expression. */
  protected bind(
    expression: Expression,
    declare: (writer: ExpressionWriter, name: string) => string,
  ): void {
    const temporary = this.emission.names.temporary('value');
    for (const writer of this.writers) {
      const name = inLane(temporary, writer.lane);
      this.lines.push(declare(writer, name));
      writer.substitutes.set(expression, name);
    }
  }

  private hasEffects(expression: Expression | undefined): boolean {
    return this.emission.behaviors.may(expression, May.callWithEffect);
  }

  private isImmutableName(expression: Expression): boolean {
    const declaration = declarationOf(expression);
    if (declaration?.kind !== 'var') return declaration !== undefined;
    return this.emission.views.viewOf(expression)?.addressSpace === 'handle';
  }

  private prepareInOrder(operands: readonly Expression[]): void {
    const last = operands.findLastIndex((operand) => this.hasEffects(operand));
    operands.forEach((operand, index) => {
      this.prepare(operand);
      if (index < last) this.pin(operand);
    });
  }

  private prepareBinary(expression: Binary): void {
    const { operator, left, right } = expression;
    if ((operator !== '&&' && operator !== '||') || !this.hasEffects(right)) {
      return this.prepareInOrder([left, right]);
    }
    if (
      isFixedBy('override', left) &&
      isDecidedBy(operator, this.emission.evaluator.valueOf(left))
    ) {
      // The compiler would not have evaluated the right operand, which may well be out of range.
      return this.bind(expression, (writer, name) => `let ${name} = ${writer.write(left)};`);
    }
    this.prepare(left);
    this.hoistShortCircuit(expression);
  }

  private prepareAssignment(assignment: Assignment): void {
    const { target, operator, value } = assignment;
    this.prepare(target);
    if (!target || !value || !this.hasEffects(value)) return this.prepare(value);
    this.pinPlace(target);
    if (operator === '=') return this.prepare(value);

    // `a += f()` loads `a` before it calls `f`.
    const temporary = this.emission.names.temporary('old');
    for (const { lane, write } of this.writers) {
      this.lines.push(`let ${inLane(temporary, lane)} = ${write(target)};`);
    }
    this.prepare(value);
    for (const { lane, write, substitutes } of this.writers) {
      const result = `${inLane(temporary, lane)} ${operator.slice(0, -1)} (${write(value)})`;
      substitutes.set(assignment, `${write(target)} = ${result}`);
    }
  }

  /** Fixes which memory a reference means, without loading from it. */
  private pinPlace(place: Expression): void {
    if (place.kind === 'call' || !this.emission.views.viewOf(place)) return this.pin(place);
    if (place.kind === 'parenthesized' || place.kind === 'unary') this.pinPlace(place.operand);
    if (place.kind === 'member' || place.kind === 'index') this.pinPlace(place.base);
    if (place.kind === 'index') this.pin(place.index);
  }

  /** A helper gets zero, and its compare-and-exchange succeeds, so that a retry loop ends. */
  private hoistAtomic(call: Call): void {
    const { state, views, support } = this.emission;
    const [pointer, expected] = call.arguments;
    const type = pointer && views.viewOf(pointer)?.type;
    if (type?.kind !== 'atomic' || !expected) {
      fail(call, `'${call.callee.name}' takes a pointer to an atomic, and a value`);
    }
    const isExchange = calledBuiltin(call) === 'atomicCompareExchangeWeak';
    // WGSL's own result type has no name that a declaration could use.
    const result = `user_exchange_result_${type.scalar}`;
    if (isExchange) support.add(`struct ${result} { old_value: ${type.scalar}, exchanged: bool }`);

    this.bind(call, (writer, name) => {
      const guards = [...this.guardsOf(writer), `!${state.isHelper(writer.lane)}`];
      const text = writer.write(call);
      if (!isExchange)
        return `var ${name} = ${type.scalar}(); ${guarded(guards, `${name} = ${text};`)}`;
      const copy = `${name} = ${result}(user_exchange.old_value, user_exchange.exchanged);`;
      const exchange = guarded(guards, `let user_exchange = ${text}; ${copy}`);
      return `var ${name} = ${result}(${writer.write(expected)}, true); ${exchange}`;
    });
  }
}

export function guarded(conditions: readonly string[], statements: string): string {
  return conditions.length === 0 ? statements : `if ${conditions.join(' & ')} { ${statements} }`;
}
