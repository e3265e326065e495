import { fail } from '../error.js';
import { May } from '../semantics/behaviors.js';
import { isDecidedBy } from '../semantics/evaluator.js';
import { isFixedBy } from '../semantics/phases.js';
import { ATOMIC_UPDATES, looksAcrossQuad } from '../semantics/predeclared.js';
import type { Assignment, Binary, Call, Expression, Statement } from '../syntax/ast.js';
import { calledBuiltin, calledFunction, declarationOf } from '../syntax/tree.js';
import type { Emission, ExpressionWriter } from './expression-writer.js';

const HOISTED = May.callWithEffect | May.takeDerivative;

/**
 * Moves derivatives and the calls that have effects out of expressions, into statements of their own.
 * An operand that WGSL evaluates before an effect is pinned in a `let` first, so the order is kept.
 * What the writer then makes of the expression has no effects, and can go under a guard.
 */
export class Sequencer {
  private readonly emission: Emission;

  constructor(
    private readonly writer: ExpressionWriter,
    private readonly lines: string[],
  ) {
    this.emission = writer.emission;
  }

  /** Prepares the expressions that a statement evaluates once, before anything else it does. */
  prepareStatement(statement: Statement): void {
    switch (statement.kind) {
      case 'assignment':
        return this.prepareAssignment(statement);
      case 'call-statement':
        // Only the calls of the user's own functions can stand without a result.
        if (looksAcrossQuad(calledBuiltin(statement.call)))
          fail(statement, 'the result must be used');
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
    if (!expression || !this.holdsCallToHoist(expression)) return;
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
        if (this.emission.behaviors.does(expression, HOISTED)) this.hoistCall(expression);
    }
  }

  /** Its arguments are prepared. */
  private hoistCall(call: Call): void {
    const callee = calledFunction(call);
    if (callee && !callee.returnType) fail(call, `'${call.callee.name}' returns no value`);
    if (ATOMIC_UPDATES.has(calledBuiltin(call))) this.hoistAtomic(call);
    else this.bind(call, (name) => `let ${name} = ${this.writer.write(call)};`);
  }

  /** The right operand's calls must happen only if the left does not decide. */
  private hoistShortCircuit(expression: Binary): void {
    const { operator, left, right } = expression;
    const { write, substitutes } = this.writer;
    const name = this.emission.names.temporary('condition');
    this.lines.push(`var ${name} = ${write(left)};`, `if ${operator === '&&' ? '' : '!'}${name} {`);
    this.prepare(right);
    this.lines.push(`${name} = ${write(right)};`, '}');
    substitutes.set(expression, name);
  }

  /** Evaluates the expression now, unless it has the same value at any time. */
  private pin(expression: Expression): void {
    if (this.writer.substitutes.has(expression)) return;
    // A const-expression must stay in place: a `let` would make an abstract type concrete.
    if (isFixedBy('override', expression) || this.isImmutableName(expression)) return;
    this.bind(expression, (name) => `let ${name} = ${this.writer.write(expression)};`);
  }

  /** Declares a name, which then stands for the expression. */
  private bind(expression: Expression, declare: (name: string) => string): void {
    const name = this.emission.names.temporary('value');
    this.lines.push(declare(name));
    this.writer.substitutes.set(expression, name);
  }

  private holdsCallToHoist(expression: Expression): boolean {
    return this.emission.behaviors.may(expression, HOISTED);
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
    if ((operator !== '&&' && operator !== '||') || !this.holdsCallToHoist(right)) {
      return this.prepareInOrder([left, right]);
    }
    if (
      isFixedBy('override', left) &&
      isDecidedBy(operator, this.emission.evaluator.valueOf(left))
    ) {
      // The compiler would not have evaluated the right operand, which may well be out of range.
      return this.bind(expression, (name) => `let ${name} = ${this.writer.write(left)};`);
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
    const { write, substitutes } = this.writer;
    const old = this.emission.names.temporary('old');
    this.lines.push(`let ${old} = ${write(target)};`);
    this.prepare(value);
    substitutes.set(
      assignment,
      `${write(target)} = ${old} ${operator.slice(0, -1)} (${write(value)})`,
    );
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

    const { write } = this.writer;
    const unlessHelper = (statements: string): string =>
      `if !${state.isHelper()} { ${statements} }`;
    this.bind(call, (name) => {
      if (!isExchange)
        return `var ${name} = ${type.scalar}(); ${unlessHelper(`${name} = ${write(call)};`)}`;
      const copy = `${name} = ${result}(user_exchange.old_value, user_exchange.exchanged);`;
      const exchange = unlessHelper(`let user_exchange = ${write(call)}; ${copy}`);
      return `var ${name} = ${result}(${write(expected)}, true); ${exchange}`;
    });
  }
}
