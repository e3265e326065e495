import { failAtLimit, WHOLE_MODULE } from '../../error.js';
import { MAX_STATEMENT_DEPTH } from '../../limits.js';
import { JUMP, May } from '../../semantics/behaviors.js';
import { isHandle } from '../../semantics/types.js';
import { zeroOf } from '../../semantics/value-types.js';
import type { Call, FunctionDeclaration, Statement, ValueDeclaration } from '../../syntax/ast.js';
import { calledFunction, withoutParentheses } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { AccessFinder } from './accesses.js';
import { declaration, mutableDeclaration, plainCode, type Code } from './actions.js';
import { addExchange, addQuadCall, bindArguments, bindReference, resultVariable } from './calls.js';
import { flattenIf, flattenLoop, flattenSwitch } from './control-flow.js';
import { Frame } from './frame.js';
import { InlinedCopies } from './inlined-copies.js';
import { isJump, jumpActions, wholeStatement } from './jumps.js';
import { declareFlag, opened, withoutJumped, type Scope } from './scope.js';
import type { Step, Variable } from './steps.js';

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
  private readonly copies = new InlinedCopies();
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

  private flattenBody(target: FunctionDeclaration, scope: Scope): Variable | undefined {
    const { code } = this;
    const { statements } = target.body;
    const result = resultVariable(code, target);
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
    if (isJump(statement)) return void scope.steps.push(...jumpActions(scope, statement));
    const hasDerivative = code.takesDerivative(statement);
    const isSplit =
      hasDerivative || this.flattening.splitsBranches || code.behaviors.may(statement, JUMP);
    switch (statement.kind) {
      case 'const':
      case 'const-assert':
        // At module scope they are in reach of any variable that is declared ahead.
        return void code.support.add(`${code.textOf(statement)};`);
      case 'let':
      case 'var':
        return this.declare(statement, scope);
      case 'block':
        if (isSplit) return flattenStatements(statement.statements, scope);
        break;
      case 'if':
        if (isSplit) return flattenIf(statement, scope, flattenStatements);
        break;
      case 'switch':
        if (hasDerivative) return flattenSwitch(statement, scope, flattenStatements);
        break;
      case 'loop':
        if (hasDerivative) return flattenLoop(statement, scope, flattenStatements);
        break;
      case 'call-statement':
        if (hasDerivative) return void this.call(statement.call, scope);
    }
    scope.steps.push(wholeStatement(scope, statement));
  }

  private declare(statement: ValueDeclaration, scope: Scope): void {
    const { code } = this;
    const { frame, steps } = scope;
    const { kind, name, type, initializer } = statement;
    const add = (value: Code, isUniform = false): void => {
      const variable = frame.bind(statement, isUniform);
      const head = `${kind} ${variable.name}${type ? `: ${frame.write(type)}` : ''}`;
      steps.push(declaration(variable, value, head));
    };
    if (!initializer) {
      add(plainCode(zeroOf(code.types.of(name))));
    } else if (code.takesDerivative(initializer)) {
      add(this.call(withoutParentheses(initializer) as Call, scope));
    } else if (kind === 'var' || !bindReference(statement, initializer, frame, scope)) {
      add(frame.codeOf(initializer), frame.isUniform(initializer));
    }
  }

  /** Of a derivative, or a function that reaches one. Returns its value. */
  private call(call: Call, scope: Scope): Code {
    const { code, accesses, flattening } = this;
    const callee = calledFunction(call);
    const firstWord = scope.frame.firstWord + flattening.firstWordOf(call);
    if (!callee) return addExchange(call, firstWord, scope);
    let result: Variable | undefined;
    if (flattening.inlines(callee, this.depth)) {
      const frame = new Frame(code, accesses, this.copies.add(callee), firstWord);
      bindArguments(call, callee, frame, scope);
      result = this.flattenBody(callee, { ...scope, frame });
    } else {
      result = addQuadCall(call, callee, accesses.privatesOf(callee), scope);
    }
    return result ? { ...plainCode(result.name, result), copies: result } : plainCode('');
  }
}
