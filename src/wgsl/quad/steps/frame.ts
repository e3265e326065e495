import { May } from '../../semantics/behaviors.js';
import { addressSpaceOf } from '../../semantics/memory-views.js';
import { isFixedBy } from '../../semantics/phases.js';
import type { Type } from '../../semantics/types.js';
import { zeroOf, type ValueType } from '../../semantics/value-types.js';
import type { Declaration, Expression, Node } from '../../syntax/ast.js';
import {
  childrenOf,
  declarationOf,
  descendantsOf,
  rewriteChildren,
  withoutParentheses,
} from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import type { AccessFinder, Binding } from './accesses.js';
import { declaration as declare, type Code } from './actions.js';
import type { Step, Variable } from './steps.js';

export interface Name extends Binding {
  /** For a pointer, the reference that it points to. */
  readonly text: string;
  /** Whether its value is the same in every lane. */
  readonly isUniform?: boolean;
  readonly isImmutable?: boolean;
  readonly isSharedMemory?: boolean;
}

/**
 * What the names of a function stand for in one call of it. A pointer cannot be kept for each lane, so
 * its name is replaced by the place that it points to.
 */
export class Frame {
  readonly names = new Map<Declaration, Name>();

  /** `suffix` sets this call's variables apart, and its shares lie from `firstWord` on. */
  constructor(
    private readonly code: InvocationCode,
    private readonly accesses: AccessFinder,
    readonly suffix: string,
    readonly firstWord: number,
  ) {}

  readonly write = (node: Node): string => {
    const name = node.kind === 'identifier' ? this.nameOf(node) : undefined;
    if (name) return name.isPointer ? `(&${name.text})` : name.text;
    return rewriteChildren(this.code.code, node, this.write);
  };

  codeOf(node: Node, text = this.write(node)): Code {
    const { behaviors, costOf } = this.code;
    const pointsToSharedMemory = (it: Node): boolean =>
      it.kind === 'identifier' && !!this.nameOf(it)?.isSharedMemory;
    return {
      code: text,
      ...this.accesses.find(node, this.names),
      copies: node.kind === 'identifier' ? this.variableOf(node) : undefined,
      isHarmless: !behaviors.may(node, May.writeStorage | May.loopFreely),
      usesSharedMemory:
        behaviors.may(node, May.useSharedMemory) || descendantsOf(node).some(pointsToSharedMemory),
      cost: costOf(node),
      iterations: behaviors.loopIterations(node),
    };
  }

  nameOf(expression: Expression): Name | undefined {
    const declaration = declarationOf(expression);
    return declaration && this.names.get(declaration);
  }

  /** If the expression is no more than its name. */
  variableOf(expression: Expression): Variable | undefined {
    const declaration = declarationOf(expression);
    const binding: Binding | undefined =
      declaration && (this.names.get(declaration) ?? this.accesses.privates.get(declaration));
    return binding?.isPointer ? undefined : binding?.variable;
  }

  /** Gives a declaration of this function its variable. */
  bind(declaration: Declaration, isUniform = false): Variable {
    const type = this.code.types.of(declaration.name);
    const variable = {
      ...variableOfType(declaration.name.name + this.suffix, type),
      layout: this.code.layoutOf(declaration),
    };
    const isImmutable = declaration.kind !== 'var';
    const traits = {
      isStruct: type.kind === 'struct',
      isImmutable,
      isUniform: isImmutable && isUniform,
    };
    this.names.set(declaration, { text: variable.name, variable, ...traits });
    return variable;
  }

  /** Makes a declaration of this function another name for a texture or a sampler. */
  bindHandle(declaration: Declaration, type: Type, text: string): void {
    const isSharedMemory = type.kind === 'texture' && !!type.access?.includes('write');
    this.names.set(declaration, { text, isSharedMemory, isUniform: !isSharedMemory });
  }

  /** Evaluates the expression now, into a variable of its own. */
  hold(
    expression: Expression,
    steps: Step[],
    type = this.code.types.of(expression),
    annotation = '',
  ): Variable {
    const variable = variableOfType(this.code.temporary('held'), type);
    steps.push(declare(variable, this.codeOf(expression), `let ${variable.name}${annotation}`));
    return variable;
  }

  isUniform(node: Node): boolean {
    const declaration = node.kind === 'identifier' ? node.declaration : undefined;
    if (!declaration) return childrenOf(node).every((it) => this.isUniform(it));
    const name = this.names.get(declaration);
    if (name) return name.isUniform ?? false;
    if (declaration.kind !== 'var') return declaration.kind !== 'function';
    return (
      addressSpaceOf(declaration) !== 'private' &&
      !this.code.behaviors.may(node, May.useSharedMemory)
    );
  }

  /** What a pointer points to. Its indices are evaluated now. */
  pin(pointer: Expression, steps: Step[]): Name {
    const { addressSpace, access } = this.code.views.viewOf(pointer) ?? {};
    const isSharedMemory = addressSpace === 'storage' && access === 'read_write';
    return { ...this.placeOf(pointer, steps), isPointer: true, isSharedMemory, isUniform: false };
  }

  private placeOf(expression: Expression, steps: Step[]): Name {
    const place = withoutParentheses(expression);
    if (place.kind === 'unary') return this.placeOf(place.operand, steps);
    if (place.kind !== 'member' && place.kind !== 'index' && place.kind !== 'call') {
      const declaration = declarationOf(place);
      const binding = declaration && this.accesses.privates.get(declaration);
      return this.nameOf(place) ?? { ...binding, text: this.write(place) };
    }
    const [inner = place, ...operands] =
      place.kind === 'call' ? place.arguments : (childrenOf(place) as Expression[]);
    const base = this.placeOf(inner, steps);
    const indices = [...(base.indices ?? [])];
    const pinned = operands.map((operand) => {
      if (isFixedBy('override', operand)) return this.write(operand);
      const variable = this.hold(operand, steps);
      indices.push(variable);
      return variable.name;
    });
    const text =
      place.kind === 'call'
        ? `(*${this.write(place.callee)}(${[`&${base.text}`, ...pinned].join(', ')}))`
        : base.text + (place.kind === 'member' ? `.${place.member}` : `[${pinned.join()}]`);
    return { text, variable: base.variable, indices };
  }
}

function variableOfType(name: string, type: ValueType): Variable {
  return { name, zero: () => zeroOf(type) };
}
