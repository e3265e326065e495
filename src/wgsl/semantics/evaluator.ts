import { fail, failAtLimit } from '../error.js';
import { MAX_TYPE_DEPTH } from '../limits.js';
import type {
  Call,
  Declaration,
  Expression,
  IndexAccess,
  ValueDeclaration,
} from '../syntax/ast.js';
import { withoutParentheses } from '../syntax/tree.js';
import { construct, constructInferred } from './constant-constructors.js';
import { concretize, convert } from './constant-conversions.js';
import { callBuiltin } from './constant-functions.js';
import { operate } from './constant-matrices.js';
import { memberOf, unaryOperation } from './constant-operators.js';
import { bitcast } from './constant-packing.js';
import { allKnown, isScalar, literalValue, type Constant } from './constant.js';
import { inDependencyOrder } from './dependencies.js';
import { isFixedBy } from './phases.js';
import { isPredeclared } from './predeclared.js';
import { memoryTypeOf, predeclaredType, type TypeContext } from './resolve-type.js';
import { structType } from './struct-layout.js';
import { isHandle, type Type } from './types.js';

/** Works out types and constant values on demand, and each declaration's only once. */
export class Evaluator implements TypeContext {
  private readonly types = new Map<Declaration | Expression, Type>();
  private readonly values = new Map<Declaration, Constant | undefined>();

  /** Call before anything that depends on the override is evaluated. */
  setOverride(declaration: Declaration, value: Constant): void {
    this.values.set(declaration, value);
  }

  typeOf(specifier: Expression): Type {
    const name = withoutParentheses(specifier);
    if (name.kind !== 'identifier') fail(specifier, 'expected a type');
    if (name.declaration) this.settle(name.declaration);
    const known = this.types.get(name.declaration ?? name);
    const type = known ?? (name.declaration ? undefined : predeclaredType(name, this));
    if (!type) fail(specifier, `'${name.name}' is not a complete type`);
    if ('depth' in type && type.depth > MAX_TYPE_DEPTH) {
      failAtLimit(specifier, 'types are nested deeper than', 'maxShaderTypeDepth');
    }
    this.types.set(name, type);
    return type;
  }

  /** A const-expression that must be an integer and not negative. */
  integerOf(expression: Expression, role: string): number {
    if (!isFixedBy('const', expression)) fail(expression, `${role} must be a const-expression`);
    const constant = this.valueOf(expression);
    if (!constant) fail(expression, `cannot evaluate ${role}: it is not a valid const-expression`);
    if (!isScalar(constant) || typeof constant.value !== 'bigint' || constant.type === 'bool') {
      fail(expression, `${role} must be an integer`);
    }
    if (constant.value < 0n) fail(expression, `${role} must not be negative`);
    return Number(constant.value);
  }

  /** Sees through overrides and `let` too. Undefined if the value is not known. */
  valueOf(expression: Expression): Constant | undefined {
    const value = this.evaluate(expression);
    // Only a const-expression can be abstract.
    return value && !isFixedBy('const', expression) ? concretize(value) : value;
  }

  private evaluate(expression: Expression): Constant | undefined {
    switch (expression.kind) {
      case 'literal':
        return literalValue(expression.text);
      case 'identifier':
        if (!expression.declaration) return undefined;
        this.settle(expression.declaration);
        return this.values.get(expression.declaration);
      case 'parenthesized':
        return this.valueOf(expression.operand);
      case 'unary': {
        const operand = this.valueOf(expression.operand);
        return operand && unaryOperation(expression.operator, operand);
      }
      case 'binary': {
        const left = this.valueOf(expression.left);
        if (isDecidedBy(expression.operator, left)) return left;
        return left && operate(left, expression.operator, this.valueOf(expression.right));
      }
      case 'member': {
        const base = this.valueOf(expression.base);
        return base && memberOf(base, expression.member);
      }
      case 'index':
        return this.elementOf(expression);
      case 'call':
        return this.valueOfCall(expression);
    }
  }

  /** What a declaration holds at first: its initializer, converted or made concrete. */
  initialValueOf({ kind, type, initializer }: ValueDeclaration): Constant | undefined {
    const value = initializer && this.valueOf(initializer);
    if (!value) return undefined;
    if (type) return convert(value, memoryTypeOf(type, this));
    return kind === 'const' ? value : concretize(value);
  }

  private elementOf(access: IndexAccess): Constant | undefined {
    const [base, index] = [this.valueOf(access.base), this.valueOf(access.index)];
    if (base?.type !== 'composite' || !isScalar(index)) return undefined;
    const { elements, count = elements.length } = base;
    const isInRange = index.value >= 0 && index.value < count;
    if (!isInRange && isFixedBy('const', access.index)) return undefined;
    // Any other index may be out of range, as in the default of an override that is given a value.
    return elements[
      isInRange && base.count === undefined ? Number(index.value) : elements.length - 1
    ];
  }

  private valueOfCall({ callee, arguments: expressions }: Call): Constant | undefined {
    const isEvaluable = callee.declaration
      ? callee.declaration.kind !== 'function'
      : isPredeclared(callee.name);
    if (!isEvaluable) return undefined;
    const operands = expressions.map((expression) => this.valueOf(expression));
    if (!allKnown(operands)) return undefined;
    const [target] = callee.templateArguments;
    if (!callee.declaration && callee.name === 'bitcast' && target && operands[0]) {
      return bitcast(memoryTypeOf(target, this), operands[0]);
    }
    const type = callee.declaration ? this.typeOf(callee) : predeclaredType(callee, this);
    if (!type)
      return constructInferred(callee.name, operands) ?? callBuiltin(callee.name, operands);
    return isHandle(type) || type.kind === 'pointer' ? undefined : construct(type, operands);
  }

  /** Dependencies go first, so that evaluation never recurses from one declaration to another. */
  private settle(root: Declaration): void {
    const isOpen = (it: Declaration): boolean =>
      it.kind !== 'var' &&
      it.kind !== 'parameter' &&
      it.kind !== 'function' &&
      !this.types.has(it) &&
      !this.values.has(it);
    if (!isOpen(root)) return;
    for (const declaration of inDependencyOrder([root], isOpen)) {
      if (declaration.kind === 'alias') this.types.set(declaration, this.typeOf(declaration.type));
      if (declaration.kind === 'struct') this.types.set(declaration, structType(declaration, this));
      if ('initializer' in declaration)
        this.values.set(declaration, this.initialValueOf(declaration));
    }
  }
}

/** Whether `&&` or `||` stops at this left operand. */
export function isDecidedBy(operator: string, left: Constant | undefined): boolean {
  if (left?.type !== 'bool') return false;
  return operator === (left.value ? '||' : '&&');
}
