import type { Call, Declaration, FunctionDeclaration, Loop, Node } from '../syntax/ast.js';
import { calledBuiltin, calledFunction, childrenOf, descendantsOf } from '../syntax/tree.js';
import type { Evaluator } from './evaluator.js';
import { isPrivateVariable, type MemoryViews } from './memory-views.js';
import { ATOMIC_UPDATES, looksAcrossQuad, STORES } from './predeclared.js';
import { findTripCounts } from './trip-counts.js';

/** What running a piece of code may do, through any depth of calls. A bit each. */
export const May = {
  discard: 1 << 0,
  terminate: 1 << 1,
  writeStorage: 1 << 2,
  /** Or call any other built-in function that looks across the quad. */
  takeDerivative: 1 << 3,
  usePrivate: 1 << 4,
  /** Use memory that another invocation can change. */
  useSharedMemory: 1 << 5,
  readColor: 1 << 6,
  readDepth: 1 << 7,
  readStencil: 1 << 8,
  interlock: 1 << 9,
  /** Run a loop that is not known to end. */
  loopFreely: 1 << 10,

  // The rest do not pass from a function to its callers.

  /** Jump out of the code in question. */
  break: 1 << 11,
  continue: 1 << 12,
  return: 1 << 13,
  updateAtomic: 1 << 14,
  /** Make a call that cannot be moved, dropped or run for a lane that is not there. */
  callWithEffect: 1 << 15,
} as const;

export const END_INVOCATION = May.discard | May.terminate;
export const JUMP = May.break | May.continue | May.return;
const LOCAL = JUMP | May.updateAtomic | May.callWithEffect;
const EFFECT = END_INVOCATION | May.writeStorage | May.usePrivate | May.loopFreely;

const OF_EXTENSION = new Map<string, number>([
  ['terminateInvocation', May.terminate],
  ['colorAttachmentRead', May.readColor],
  ['depthAttachmentRead', May.readDepth],
  ['stencilAttachmentRead', May.readStencil],
  ['beginInvocationInterlock', May.interlock],
  ['endInvocationInterlock', May.interlock],
]);

export const ASSUMED_TRIP_COUNT = 32;

export class Behaviors {
  private readonly known = new Map<Node, number>();
  private readonly tripCounts = new Map<Loop, number>();
  private readonly functionIterations = new Map<FunctionDeclaration, number>();

  /** `functions` has callees first, so no query recurses from one function into another. */
  constructor(
    functions: readonly FunctionDeclaration[],
    private readonly evaluator: Evaluator,
    private readonly views: MemoryViews,
  ) {
    for (const declaration of functions) {
      const { body } = declaration;
      for (const node of descendantsOf(body)) if (node.kind === 'let') views.declare(node);
      findTripCounts(body, evaluator, views).forEach((n, loop) => this.tripCounts.set(loop, n));
      this.of(body);
      this.functionIterations.set(declaration, this.loopIterations(body));
    }
  }

  /** Whether the node may do any of the things in `bits`. */
  may(node: Node | undefined, bits: number): boolean {
    return node !== undefined && (this.of(node) & bits) !== 0;
  }

  /** Whether the node itself, leaving its children aside, does any of them. */
  does(node: Node, bits: number): boolean {
    return (this.ofNodeAlone(node) & bits) !== 0;
  }

  tripCountOf(loop: Loop): number | undefined {
    return this.tripCounts.get(loop);
  }

  /** Branches add up, as a SIMD machine runs them all. */
  loopIterations(node: Node): number {
    const callee = node.kind === 'call' ? calledFunction(node) : undefined;
    let sum = (callee && this.functionIterations.get(callee)) ?? 0;
    for (const child of childrenOf(node)) sum += this.loopIterations(child);
    if (node.kind === 'loop') {
      sum = Math.max(1, this.tripCounts.get(node) ?? ASSUMED_TRIP_COUNT) * (1 + sum);
    }
    return Math.min(sum, Number.MAX_SAFE_INTEGER);
  }

  private of(node: Node): number {
    let bits = this.known.get(node);
    if (bits === undefined) {
      bits = this.ofNodeAlone(node);
      for (const child of childrenOf(node)) bits |= this.of(child);
      if (node.kind === 'loop') bits &= ~(May.break | May.continue);
      if (node.kind === 'switch') bits &= ~May.break;
      this.known.set(node, bits);
    }
    return bits;
  }

  private ofNodeAlone(node: Node): number {
    switch (node.kind) {
      case 'discard':
      case 'break':
      case 'continue':
      case 'return':
        return May[node.kind];
      case 'break-if':
        return May.break;
      case 'loop':
        return this.tripCounts.has(node) ? 0 : May.loopFreely;
      case 'assignment': {
        const view = node.target && this.views.viewOf(node.target);
        return view?.addressSpace === 'storage' ? May.writeStorage : 0;
      }
      case 'identifier':
        if (node.declaration?.kind !== 'var') return 0;
        if (isPrivateVariable(node.declaration)) return May.usePrivate;
        return this.isWritableResource(node.declaration) ? May.useSharedMemory : 0;
      case 'call':
        return this.ofCall(node);
      default:
        return 0;
    }
  }

  private ofCall(call: Call): number {
    const callee = calledFunction(call);
    if (callee) {
      const bits = this.of(callee.body) & ~LOCAL;
      const takesPointer = callee.parameters.some(
        ({ type }) => this.evaluator.typeOf(type).kind === 'pointer',
      );
      return bits & EFFECT || takesPointer ? bits | May.callWithEffect : bits;
    }
    const name = calledBuiltin(call);
    if (looksAcrossQuad(name)) return May.takeDerivative;
    if (ATOMIC_UPDATES.has(name)) return May.writeStorage | May.updateAtomic | May.callWithEffect;
    return STORES.has(name) ? May.writeStorage : (OF_EXTENSION.get(name) ?? 0);
  }

  private isWritableResource(declaration: Declaration): boolean {
    const view = this.views.viewOf(declaration.name);
    if (view?.type?.kind === 'texture') return view.type.access?.includes('write') ?? false;
    return view?.addressSpace === 'storage' && view.access !== 'read';
  }
}
