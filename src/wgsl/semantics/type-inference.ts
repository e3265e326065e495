import { textureTypeOf } from '../reflect/sampling.js';
import type { Call, Declaration, Expression, Identifier, MemberAccess } from '../syntax/ast.js';
import { descendantsOf, withoutParentheses } from '../syntax/tree.js';
import { builtinResult, operatorResult, textureResult } from './builtin-types.js';
import { literalValue } from './constant.js';
import type { Evaluator } from './evaluator.js';
import { MATRIX_TYPE, VECTOR_TYPE } from './predeclared.js';
import { predeclaredType } from './resolve-type.js';
import {
  asFloat,
  asNumeric,
  commonScalar,
  concreteType,
  numericValue,
  UNKNOWN,
  withScalar,
} from './value-types.js';
import type { ValueType } from './value-types.js';

/** Works out the type of any expression of a program. */
export class TypeInference {
  private readonly declared = new Map<Declaration | undefined, ValueType>();
  private readonly members = new Map<Declaration, Map<string, Identifier>>();

  /** `declarations` has each after all that it names, so no query recurses from one into another. */
  constructor(
    declarations: readonly Declaration[],
    private readonly evaluator: Evaluator,
    private readonly spell: (specifier: Identifier) => string,
  ) {
    for (const node of declarations.flatMap(descendantsOf)) {
      if ('name' in node && typeof node.name !== 'string') this.declare(node as Declaration);
    }
  }

  of(expression: Expression): ValueType {
    switch (expression.kind) {
      case 'literal':
        return numericValue(literalValue(expression.text).type);
      case 'identifier':
        return this.declared.get(expression.declaration) ?? UNKNOWN;
      case 'parenthesized':
      case 'unary':
        return this.of(expression.operand);
      case 'binary': {
        const [left, right] = [this.of(expression.left), this.of(expression.right)];
        return operatorResult(expression.operator, asNumeric(left), asNumeric(right));
      }
      case 'index': {
        const base = this.of(expression.base);
        if (base.kind === 'array') return base.element;
        const { scalar, components, columns } = asNumeric(base);
        return numericValue(scalar, columns ? components : 1);
      }
      case 'member':
        return this.ofMember(expression);
      case 'call':
        return this.ofCall(expression);
    }
  }

  ofSpecifier(expression: Expression): ValueType {
    const specifier = withoutParentheses(expression);
    if (specifier.kind !== 'identifier') return UNKNOWN;
    if (specifier.declaration) return this.of(specifier);
    const [first, second] = specifier.templateArguments;
    if (specifier.name === 'ptr' && second) return this.ofSpecifier(second);
    if (specifier.name === 'array' && first) {
      return {
        kind: 'array',
        element: this.ofSpecifier(first),
        count: 0,
        spelling: this.spell(specifier),
      };
    }
    const type = predeclaredType(specifier, this.evaluator);
    if (type?.kind === 'atomic') return numericValue(type.scalar);
    if (type?.kind === 'numeric') return numericValue(type.scalar, type.components);
    if (type?.kind !== 'matrix' || type.element.kind !== 'numeric') return UNKNOWN;
    return { ...numericValue(type.element.scalar, type.element.components), columns: type.count };
  }

  private declare(declaration: Declaration): void {
    if (declaration.kind === 'struct') {
      this.members.set(declaration, new Map(declaration.members.map((it) => [it.name, it.type])));
    }
    this.declared.set(declaration, this.typeGivenBy(declaration));
  }

  /** A function has the type of its result. */
  private typeGivenBy(declaration: Declaration): ValueType {
    if (declaration.kind === 'struct') return { kind: 'struct', declaration };
    const specifier = declaration.kind === 'function' ? declaration.returnType : declaration.type;
    if (specifier) return this.ofSpecifier(specifier);
    if (!('initializer' in declaration) || !declaration.initializer) return UNKNOWN;
    const type = this.of(declaration.initializer);
    return declaration.kind === 'const' ? type : concreteType(type);
  }

  private ofMember({ base, member }: MemberAccess): ValueType {
    const type = this.of(base);
    if (type.kind === 'struct') {
      const specifier = this.members.get(type.declaration)?.get(member);
      return specifier ? this.ofSpecifier(specifier) : UNKNOWN;
    }
    if (type.kind !== 'result') return numericValue(asNumeric(type).scalar, member.length);
    const isAbstract = type.operand.scalar === 'abstract-float';
    return member === 'exp'
      ? withScalar(type.operand, isAbstract ? 'abstract-int' : 'i32')
      : type.operand;
  }

  private ofCall({ callee, arguments: expressions }: Call): ValueType {
    const { name, declaration, templateArguments } = callee;
    if (declaration) return this.of(callee);
    const [target] = templateArguments;
    if (target) return this.ofSpecifier(/^(bitcast|buffer.*View)$/.test(name) ? target : callee);
    if (predeclaredType(callee, this.evaluator)) return this.ofSpecifier(callee);

    const program = { evaluator: this.evaluator };
    const texture = expressions.map((it) => textureTypeOf(program, it)).find(Boolean);
    const operands = expressions.map((it) => this.of(it));
    return (
      (texture && textureResult(name, texture)) ??
      constructed(name, operands) ??
      builtinResult(name, operands)
    );
  }
}

/** For a constructor that infers its template arguments. */
function constructed(name: string, operands: readonly ValueType[]): ValueType | undefined {
  const scalar = commonScalar(operands);
  const [, size] = VECTOR_TYPE.exec(name) ?? [];
  if (size) return numericValue(scalar, Number(size));
  const [, columns, rows] = MATRIX_TYPE.exec(name) ?? [];
  if (columns) return { ...numericValue(asFloat(scalar), Number(rows)), columns: Number(columns) };
  if (name !== 'array') return undefined;
  const element =
    operands.find((it) => it.kind === 'array' && it.spelling) ?? operands[0] ?? UNKNOWN;
  return { kind: 'array', element: withScalar(element, scalar), count: operands.length };
}
