import { failAtLimit, WHOLE_MODULE } from '../../error.js';
import { MAX_INLINED_CALLS, MAX_SHADER_LENGTH, MAX_STATEMENT_DEPTH } from '../../limits.js';
import { JUMP, May } from '../../semantics/behaviors.js';
import { isFixedBy } from '../../semantics/phases.js';
import { isHandle } from '../../semantics/types.js';
import { spellNumeric, zeroOf } from '../../semantics/value-types.js';
import type {
  Call,
  Expression,
  FunctionDeclaration,
  Statement,
  ValueDeclaration,
} from '../../syntax/ast.js';
import { calledFunction, originOf, withoutParentheses } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { describeQuadBuiltin } from '../quad-builtins.js';
import { AccessFinder } from './accesses.js';
import {
  assignment,
  combine,
  declaration,
  mutableDeclaration,
  plainCode,
  type Code,
} from './actions.js';
import { flattenIf, flattenLoop, flattenSwitch } from './control-flow.js';
import { Frame } from './frame.js';
import { jumpActions, wholeStatement } from './jumps.js';
import { declareFlag, opened, withoutJumped, type Scope } from './scope.js';
import type { Exchange, Step, Variable } from './steps.js';

/** How the two ways to run a quad differ in what they want of the steps. */
export interface Flattening {
  /** `depth` counts the lists of statements that lie round the call. */
  inlines(callee: FunctionDeclaration, depth: number): boolean;
  /** Whether a branch with no derivative is taken apart too. */
  readonly splitsBranches: boolean;
  /** Where a call's shares lie, from those of the function that makes it. */
  firstWordOf(call: Call): number;
}

export interface FlatFunction {
  /** Absent for a texture or a sampler. */
  readonly parameters: readonly (Variable | undefined)[];
  readonly result: Variable | undefined;
  readonly steps: readonly Step[];
}

/** Loops that were spelt out, and hoisted calls, add to the depth that the user's code may have. */
const MAX_DEPTH = 4 * MAX_STATEMENT_DEPTH;

/** Turns the functions that reach a derivative into steps. */
export class Flattener {
  readonly accesses: AccessFinder;
  private readonly inlined = new Set<FunctionDeclaration>();
  private readonly copies = { count: 0, length: 0 };
  private depth = 0;

  constructor(
    private readonly code: InvocationCode,
    private readonly flattening: Flattening,
  ) {
    this.accesses = new AccessFinder(code);
  }

  /** With a guard, some lanes may not be there on entry. */
  flatten(target: FunctionDeclaration, guard?: Variable): FlatFunction {
    const { code } = this;
    const frame = new Frame(code, this.accesses, '', 0);
    const parameters = target.parameters.map((it) => {
      const type = code.evaluator.typeOf(it.type);
      return isHandle(type) ? void frame.bindHandle(it, type, it.name.name) : frame.bind(it);
    });
    const steps: Step[] = [];
    const result = this.flattenBody(
      target,
      opened({ code, frame, steps, guard, isUniform: !guard, flags: {} }, true),
    );
    return { parameters, result, steps };
  }

  private flattenBody(
    { body: { statements }, returnType }: FunctionDeclaration,
    scope: Scope,
  ): Variable | undefined {
    const { code } = this;
    const result = returnType && {
      name: code.temporary('result'),
      zero: () => `${code.briefType(returnType)}()`,
    };
    if (result) scope.steps.push(mutableDeclaration(result));
    const returnsEarly = statements.some(
      (it) =>
        code.behaviors.may(it, May.return) && (it.kind !== 'return' || it !== statements.at(-1)),
    );
    const flags = { return: returnsEarly ? declareFlag(scope, 'returned') : undefined };
    this.flattenStatements(statements, { ...scope, flags, result });
    return result;
  }

  private readonly flattenStatements = (statements: readonly Statement[], outer: Scope): void => {
    const { code } = this;
    if (++this.depth > MAX_DEPTH) {
      failAtLimit(
        WHOLE_MODULE,
        'with the calls that are inlined, statements are nested deeper than',
        'maxShaderStatementDepth',
      );
    }
    const lastDerivative = statements.findLastIndex((it) => code.takesDerivative(it));
    let scope = outer;
    statements.forEach((statement, index) => {
      this.flattenStatement(statement, scope);
      const mayBeLeft = index < statements.length - 1 && code.behaviors.may(statement, JUMP);
      if (mayBeLeft) scope = opened(withoutJumped(outer), index < lastDerivative);
    });
    this.depth--;
  };

  private flattenStatement(statement: Statement, scope: Scope): void {
    const { code, flattenStatements } = this;
    const { frame, steps, flags } = scope;
    const hasDerivative = code.takesDerivative(statement);
    const isSplit =
      hasDerivative || this.flattening.splitsBranches || code.behaviors.may(statement, JUMP);
    if (statement.kind === 'const' || statement.kind === 'const-assert') {
      // At module scope they are in reach of any variable that is declared ahead.
      code.support.add(`${code.textOf(statement)};`);
    } else if (statement.kind === 'let' || statement.kind === 'var') this.declare(statement, scope);
    else if (
      statement.kind === 'return' ||
      statement.kind === 'break' ||
      statement.kind === 'continue'
    ) {
      steps.push(...jumpActions(scope, statement as Parameters<typeof jumpActions>[1]));
    } else if (statement.kind === 'break-if' && flags.break) {
      steps.push(assignment(flags.break, frame.codeOf(statement.condition)));
    } else if (statement.kind === 'block' && isSplit)
      flattenStatements(statement.statements, scope);
    else if (statement.kind === 'if' && isSplit) flattenIf(statement, scope, flattenStatements);
    else if (statement.kind === 'switch' && hasDerivative)
      flattenSwitch(statement, scope, flattenStatements);
    else if (statement.kind === 'loop' && hasDerivative)
      flattenLoop(statement, scope, flattenStatements);
    else if (statement.kind === 'call-statement' && hasDerivative) this.call(statement.call, scope);
    else steps.push(wholeStatement(scope, statement));
  }

  private declare(statement: ValueDeclaration, scope: Scope): void {
    const { code } = this;
    const { frame, steps } = scope;
    const { kind, name, type, initializer } = statement;
    const hasDerivative = code.takesDerivative(initializer);
    if (
      initializer &&
      !hasDerivative &&
      kind === 'let' &&
      this.bindReference(statement, initializer, frame, scope)
    )
      return;
    const value = !initializer
      ? plainCode(zeroOf(code.types.of(name)))
      : hasDerivative
        ? this.call(withoutParentheses(initializer) as Call, scope)
        : frame.codeOf(initializer);
    const variable = frame.bind(
      statement,
      !!initializer && !hasDerivative && frame.isUniform(initializer),
    );
    steps.push(
      declaration(
        variable,
        value,
        `${kind} ${variable.name}${type ? `: ${frame.write(type)}` : ''}`,
      ),
    );
  }

  /** Binds a name in `frame` to a pointer, a texture or a sampler. False for any other value. */
  private bindReference(
    name: Parameters<Frame['bind']>[0],
    value: Expression,
    frame: Frame,
    from: Scope,
  ): boolean {
    const { evaluator, views } = this.code;
    const origin = originOf(value);
    const type = origin && 'type' in origin && origin.type && evaluator.typeOf(origin.type);
    if (type && isHandle(type))
      frame.bindHandle(name, type, from.frame.write(withoutParentheses(value)));
    else if (views.viewOf(name.name)) frame.names.set(name, from.frame.pin(value, from.steps));
    return frame.names.has(name);
  }

  /** Of a derivative, or a function that reaches one. Returns its value. */
  private call(call: Call, scope: Scope): Code {
    const callee = calledFunction(call);
    if (!callee) return this.exchange(call, scope);
    const isInlined = this.flattening.inlines(callee, this.depth);
    const result = isInlined
      ? this.inline(call, callee, scope)
      : this.callForQuad(call, callee, scope);
    return result ? { ...plainCode(result.name, result), copies: result } : plainCode('');
  }

  private exchange(call: Call, { frame, steps }: Scope): Code {
    const {
      operand: source,
      operandType,
      laneCount,
      shares,
      result,
      cost,
    } = describeQuadBuiltin(this.code, call);
    const annotation = isFixedBy('const', source) ? `: ${spellNumeric(operandType)}` : '';
    const operand = frame.variableOf(source) ?? frame.hold(source, steps, operandType, annotation);
    const exchange: Exchange = {
      kind: 'exchange',
      operand,
      operandType,
      laneCount,
      firstWord: frame.firstWord + this.flattening.firstWordOf(call),
      shares: shares.map(({ type, value }) => ({
        name: this.code.temporary('share'),
        type,
        value: (lanes) => value(lanes, frame.write),
      })),
    };
    steps.push(exchange);
    const parts: Code[] = [{ ...plainCode(''), cost }];
    const text = result(
      exchange.shares.map(({ name }) => name),
      (it) => {
        const part = it === source ? plainCode(operand.name, operand) : frame.codeOf(it);
        parts.push(part);
        return part.code;
      },
    );
    return { ...combine(text, parts), takes: exchange };
  }

  private inline(call: Call, callee: FunctionDeclaration, scope: Scope): Variable | undefined {
    const { code } = this;
    const firstWord = scope.frame.firstWord + this.flattening.firstWordOf(call);
    const frame = new Frame(code, this.accesses, this.suffixOfCopy(callee), firstWord);
    callee.parameters.forEach((parameter, index) => {
      const argument = call.arguments[index] ?? call;
      if (this.bindReference(parameter, argument, frame, scope)) return;
      const name = scope.frame.nameOf(argument);
      if (name?.isImmutable) return void frame.names.set(parameter, name);
      const variable = frame.bind(parameter, scope.frame.isUniform(argument));
      const head = `let ${variable.name}: ${code.briefType(parameter.type)}`;
      scope.steps.push(declaration(variable, scope.frame.codeOf(argument), head));
    });
    return this.flattenBody(callee, { ...scope, frame });
  }

  private suffixOfCopy(callee: FunctionDeclaration): string {
    const { copies, inlined } = this;
    if (inlined.size < inlined.add(callee).size) return '';
    const calls =
      'calls of a function with derivatives that takes a pointer or uses large private variables';
    if (++copies.count > MAX_INLINED_CALLS)
      failAtLimit(WHOLE_MODULE, `there are more ${calls} than`, 'maxShaderInlinedCalls');
    if ((copies.length += callee.end - callee.start) > 4 * MAX_SHADER_LENGTH) {
      failAtLimit(
        WHOLE_MODULE,
        `${calls} copy it, and the copies are longer than`,
        'maxShaderLength',
      );
    }
    return `_copy${copies.count}`;
  }

  private callForQuad(
    call: Call,
    callee: FunctionDeclaration,
    { frame, steps, guard }: Scope,
  ): Variable | undefined {
    const { code } = this;
    const operands = callee.parameters.map(({ name, type: specifier }, index) => {
      const argument = call.arguments[index] ?? call;
      if (isHandle(code.evaluator.typeOf(specifier))) return frame.write(argument);
      const type = code.briefType(specifier);
      return {
        type,
        variable:
          frame.variableOf(argument) ??
          frame.hold(argument, steps, code.types.of(name), `: ${type}`),
      };
    });
    const { returnType } = callee;
    const result = returnType && {
      name: code.temporary('result'),
      zero: () => `${code.briefType(returnType)}()`,
    };
    steps.push({
      kind: 'call',
      callee: callee.name.name,
      operands,
      guard,
      result,
      privates: this.accesses.privatesOf(callee),
    });
    return result;
  }
}
