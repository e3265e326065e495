// Finds the variables that a piece of code reads and writes.
import { sum } from '../../../math.js';
import { isPrivateVariable } from '../../semantics/memory-views.js';
import { zeroOf } from '../../semantics/value-types.js';
import type { Declaration, Expression, Node } from '../../syntax/ast.js';
import { calledFunction, childrenOf } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import type { Access, Variable } from './steps.js';

/** What a declared name stands for. */
export interface Binding {
  /** Absent for a resource, and for a value that the lanes have in common. */
  readonly variable?: Variable;
  /** Of a pointer: the variables that hold its indices. */
  readonly indices?: readonly Variable[];
  readonly isPointer?: boolean;
  /** Whether the name means the whole of a structure. */
  readonly isStruct?: boolean;
}

export interface Accesses {
  readonly reads: Access[];
  readonly writes: Access[];
}

type Use = 'read' | 'write' | 'update';

/** Knows the private variables, and which of them each function uses. */
export class AccessFinder {
  readonly privates = new Map<Declaration, Binding & { readonly variable: Variable }>();
  private readonly ofFunctions = new Map<Declaration | undefined, Accesses>();

  constructor(code: InvocationCode) {
    for (const declaration of code.declarations) {
      if (declaration.kind === 'function') this.summarize(declaration, declaration.body);
      if (!isPrivateVariable(declaration)) continue;
      const type = code.types.of(declaration.name);
      const variable = {
        name: declaration.name.name,
        zero: () => zeroOf(type),
        isPrivate: true,
        layout: code.layoutOf(declaration),
      };
      this.privates.set(declaration, { variable, isStruct: type.kind === 'struct' });
    }
  }

  privatesOf(callee: Declaration): Variable[] {
    const { reads = [], writes = [] } = this.ofFunctions.get(callee) ?? {};
    return [...reads, ...writes].map(({ variable }) => variable);
  }

  privateBytesOf(callee: Declaration): number {
    return sum([...new Set(this.privatesOf(callee))].map((it) => it.layout?.size ?? 0));
  }

  /** A variable that the node itself declares has no binding, and is left out. */
  find(root: Node, bindings?: ReadonlyMap<Declaration, Binding>): Accesses {
    const found: Accesses = { reads: [], writes: [] };
    const visitPlace = (place: Expression, use: Use, member?: string, isWhole = true): void => {
      if (place.kind === 'parenthesized') return visitPlace(place.operand, use, member, isWhole);
      if (place.kind === 'member') return visitPlace(place.base, use, place.member, false);
      if (place.kind === 'index') {
        visit(place.index);
        return visitPlace(place.base, use, undefined, false);
      }
      // Whoever gets a pointer may do anything with it.
      if (place.kind === 'unary' && place.operator === '&')
        return visitPlace(place.operand, 'update');
      if (place.kind === 'unary' && place.operator === '*')
        return visitPlace(place.operand, use, member, false);
      if (place.kind !== 'identifier') return visitParts(place);
      const binding =
        place.declaration &&
        (bindings?.get(place.declaration) ?? this.privates.get(place.declaration));
      for (const variable of binding?.indices ?? []) found.reads.push({ variable });
      if (!binding?.variable) return;
      const access = { variable: binding.variable, member: binding.isStruct ? member : undefined };
      if (use !== 'write') found.reads.push(access);
      if (use !== 'read' || (binding.isPointer && isWhole)) found.writes.push(access);
    };
    const visitParts = (node: Node): void => {
      const ofCallee =
        node.kind === 'call' ? this.ofFunctions.get(calledFunction(node)) : undefined;
      for (const access of ofCallee?.reads ?? []) found.reads.push(access);
      for (const access of ofCallee?.writes ?? []) found.writes.push(access);
      childrenOf(node).forEach(visit);
    };
    const visit = (node: Node): void => {
      if (node.kind === 'assignment') {
        if (node.target) visitPlace(node.target, node.operator === '=' ? 'write' : 'update');
        if (node.value) visit(node.value);
      } else if (['identifier', 'member', 'index', 'unary'].includes(node.kind)) {
        visitPlace(node as Expression, 'read');
      } else visitParts(node);
    };
    visit(root);
    return found;
  }

  /** Callees come first. */
  private summarize(declaration: Declaration, body: Node): void {
    const { reads, writes } = this.find(body);
    const wholes = (accesses: readonly Access[]): Access[] =>
      [...new Set(accesses.map(({ variable }) => variable))].map((variable) => ({ variable }));
    this.ofFunctions.set(declaration, { reads: wholes(reads), writes: wholes(writes) });
  }
}
