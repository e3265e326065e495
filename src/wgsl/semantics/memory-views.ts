import type { Declaration, Expression, ValueDeclaration } from '../syntax/ast.js';
import { calledBuiltin } from '../syntax/tree.js';
import type { Evaluator } from './evaluator.js';
import { BUFFER_VIEWS } from './predeclared.js';
import { defaultAccess, enumerantOf } from './resolve-type.js';
import type { Type } from './types.js';

/** What a reference or a pointer refers to. */
export interface MemoryView {
  /** A variable or a pointer parameter: WGSL's root identifier. */
  readonly root: Declaration;
  readonly addressSpace: string;
  readonly access: string;
  /** Absent where it is inferred, and for part of a vector. */
  readonly type?: Type;
}

export function addressSpaceOf({ templateArguments, attributes }: ValueDeclaration): string {
  // Of the variables without an address space, only textures and samplers have attributes.
  return enumerantOf(templateArguments[0]) ?? (attributes.length > 0 ? 'handle' : 'function');
}

export function isPrivateVariable(declaration: Declaration): declaration is ValueDeclaration {
  return declaration.kind === 'var' && addressSpaceOf(declaration) === 'private';
}

export class MemoryViews {
  private readonly pointers = new Map<Declaration, MemoryView | undefined>();

  constructor(private readonly evaluator: Evaluator) {}

  /** Call for each `let` in source order, which keeps a long chain of them from recursing. */
  declare(declaration: ValueDeclaration): void {
    const { initializer } = declaration;
    if (initializer && this.isPointer(initializer)) {
      this.pointers.set(declaration, this.viewOf(initializer));
    }
  }

  /** Undefined for a plain value. */
  viewOf(expression: Expression): MemoryView | undefined {
    switch (expression.kind) {
      case 'identifier':
        return expression.declaration && this.viewOfName(expression.declaration);
      case 'parenthesized':
        return this.viewOf(expression.operand);
      case 'unary':
        return '*&'.includes(expression.operator) ? this.viewOf(expression.operand) : undefined;
      case 'index': {
        const view = this.viewOf(expression.base);
        const type = view?.type && 'element' in view.type ? view.type.element : undefined;
        return view && { ...view, type };
      }
      case 'member': {
        const view = this.viewOf(expression.base);
        const members = view?.type?.kind === 'struct' ? view.type.members : undefined;
        return view && { ...view, type: members?.get(expression.member)?.type };
      }
      case 'call': {
        const [[buffer], [type]] = [expression.arguments, expression.callee.templateArguments];
        const view = buffer && this.isPointer(expression) ? this.viewOf(buffer) : undefined;
        return view && { ...view, type: type && this.evaluator.typeOf(type) };
      }
      default:
        return undefined;
    }
  }

  private isPointer(expression: Expression): boolean {
    if (expression.kind === 'parenthesized') return this.isPointer(expression.operand);
    if (expression.kind === 'unary') return expression.operator === '&';
    if (expression.kind === 'call') return BUFFER_VIEWS.has(calledBuiltin(expression));
    return expression.kind === 'identifier' && expression.declaration?.kind !== 'var';
  }

  private viewOfName(root: Declaration): MemoryView | undefined {
    if (root.kind === 'var') {
      const addressSpace = addressSpaceOf(root);
      const access = enumerantOf(root.templateArguments[1]) ?? defaultAccess(addressSpace);
      const isShared = addressSpace !== 'function' && addressSpace !== 'private';
      const type = isShared && root.type ? this.evaluator.typeOf(root.type) : undefined;
      return { root, addressSpace, access, type };
    }
    if (root.kind !== 'parameter') return this.pointers.get(root);
    const type = this.evaluator.typeOf(root.type);
    if (type.kind !== 'pointer') return undefined;
    return { root, addressSpace: type.addressSpace, access: type.access, type: type.pointee };
  }
}
