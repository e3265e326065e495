// The steps for a derivative, and for the operands of a call that reaches one.
import { isFixedBy } from '../../semantics/phases.js';
import { isHandle } from '../../semantics/types.js';
import { spellNumeric } from '../../semantics/value-types.js';
import type { Call, Declaration, Expression, FunctionDeclaration } from '../../syntax/ast.js';
import { originOf, withoutParentheses } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { describeQuadBuiltin } from '../quad-builtins.js';
import { combine, declaration, plainCode, type Code } from './actions.js';
import type { Frame } from './frame.js';
import type { Scope } from './scope.js';
import type { Exchange, Variable } from './steps.js';

/** Adds the exchange for a built-in function, and returns the function's value. */
export function addExchange(call: Call, firstWord: number, { code, frame, steps }: Scope): Code {
  const builtin = describeQuadBuiltin(code, call);
  const { operand: source, operandType, laneCount, cost } = builtin;
  const annotation = isFixedBy('const', source) ? `: ${spellNumeric(operandType)}` : '';
  const operand = frame.variableOf(source) ?? frame.hold(source, steps, operandType, annotation);
  const shares = builtin.shares.map(({ type, value }): Exchange['shares'][number] => ({
    name: code.temporary('share'),
    type,
    value: (lanes) => value(lanes, frame.write),
  }));
  const exchange: Exchange = {
    kind: 'exchange',
    operand,
    operandType,
    laneCount,
    firstWord,
    shares,
  };
  steps.push(exchange);

  const parts: Code[] = [{ ...plainCode(''), cost }];
  const write = (expression: Expression): string => {
    const part =
      expression === source ? plainCode(operand.name, operand) : frame.codeOf(expression);
    parts.push(part);
    return part.code;
  };
  const text = builtin.result(
    shares.map(({ name }) => name),
    write,
  );
  return { ...combine(text, parts), takes: exchange };
}

/** Binds a name in `frame` to a pointer, a texture or a sampler. False for any other value. */
export function bindReference(
  name: Declaration,
  value: Expression,
  frame: Frame,
  from: Scope,
): boolean {
  const { evaluator, views } = from.code;
  const origin = originOf(value);
  const type = origin && 'type' in origin && origin.type && evaluator.typeOf(origin.type);
  if (type && isHandle(type)) {
    frame.bindHandle(name, type, from.frame.write(withoutParentheses(value)));
  } else if (views.viewOf(name.name)) {
    frame.names.set(name, from.frame.pin(value, from.steps));
  }
  return frame.names.has(name);
}

/** Gives the parameters of an inlined call their values, in the callee's frame. */
export function bindArguments(
  call: Call,
  callee: FunctionDeclaration,
  frame: Frame,
  caller: Scope,
): void {
  for (const [index, parameter] of callee.parameters.entries()) {
    const argument = call.arguments[index] ?? call;
    if (bindReference(parameter, argument, frame, caller)) continue;
    const name = caller.frame.nameOf(argument);
    if (name?.isImmutable) {
      frame.names.set(parameter, name);
      continue;
    }
    const variable = frame.bind(parameter, caller.frame.isUniform(argument));
    const head = `let ${variable.name}: ${caller.code.briefType(parameter.type)}`;
    caller.steps.push(declaration(variable, caller.frame.codeOf(argument), head));
  }
}

/** Adds a call that is not inlined, and returns the variable of its result. */
export function addQuadCall(
  call: Call,
  callee: FunctionDeclaration,
  privates: readonly Variable[],
  scope: Scope,
): Variable | undefined {
  const { code, frame, steps, guard } = scope;
  const operands = callee.parameters.map(({ name, type: specifier }, index) => {
    const argument = call.arguments[index] ?? call;
    if (isHandle(code.evaluator.typeOf(specifier))) return frame.write(argument);
    const type = code.briefType(specifier);
    const variable =
      frame.variableOf(argument) ?? frame.hold(argument, steps, code.types.of(name), `: ${type}`);
    return { type, variable };
  });
  const result = resultVariable(code, callee);
  steps.push({ kind: 'call', callee: callee.name.name, operands, guard, result, privates });
  return result;
}

export function resultVariable(
  code: InvocationCode,
  { returnType }: FunctionDeclaration,
): Variable | undefined {
  return (
    returnType && { name: code.temporary('result'), zero: () => `${code.briefType(returnType)}()` }
  );
}
