import type { Emission } from '../emit/expression-writer.js';
import { JUMP, May, READ_ATTACHMENT } from '../semantics/behaviors.js';
import type { Expression, FunctionDeclaration, Loop, Node, Statement } from '../syntax/ast.js';
import { calledFunction, childrenOf } from '../syntax/tree.js';
import { mustInline } from './lockstep-functions.js';

/** A value or a point of control flow, with those that differ between lanes if it does. */
type Vertex = Vertex[];

const LANE_DEPENDENT = May.usePrivate | May.useSharedMemory | May.callWithEffect | READ_ATTACHMENT;

/**
 * Finds where the lanes of a quad may part ways. It does not trust WGSL's own rule that derivatives
 * stand in uniform flow, as shaders switch that off. It errs towards divergence: a variable that
 * may differ anywhere counts as differing everywhere.
 */
export class Uniformity {
  private readonly source: Vertex = [];
  private readonly values = new Map<Node, Vertex>();
  private readonly flowsAt = new Map<Node, Vertex>();
  private readonly flowsInside = new Map<Node, Vertex>();
  private readonly varying = new Set([this.source]);

  constructor(
    private readonly emission: Emission,
    functions: readonly FunctionDeclaration[],
  ) {
    for (const it of emission.entry.parameters) this.source.push(vertexOf(this.values, it));
    for (const declaration of functions) {
      const flow = vertexOf(this.flowsInside, declaration);
      // An inlined body has no function to return from, so its returns must be masks.
      if (mustInline(emission, declaration)) this.source.push(flow);
      this.walk(declaration.body, flow);
    }
    for (const vertex of this.varying) for (const next of vertex) this.varying.add(next);
  }

  /** Whether some lanes may be off when the statement starts. */
  isMasked(statement: Statement): boolean {
    return this.varying.has(vertexOf(this.flowsAt, statement));
  }

  /** Whether some lanes may be off inside a branch or a loop, or on entry to a function. */
  diverges(construct: Node): boolean {
    return this.varying.has(vertexOf(this.flowsInside, construct));
  }

  /** Returns the flow after the statement, which takes in that of every jump out of it. */
  private walk(statement: Statement, flow: Vertex): Vertex {
    this.flowsAt.set(statement, flow);
    switch (statement.kind) {
      case 'block':
        return statement.statements.reduce((before, next) => this.walk(next, before), flow);
      case 'continuing':
        return this.walk(statement.body, flow);
      case 'break-if':
        return this.enter(statement, flow, statement.condition);
      case 'if': {
        const inside = this.enter(statement, flow, statement.condition);
        const after: Vertex = [];
        for (const branch of [statement.body, statement.otherwise]) {
          if (branch) this.walk(branch, inside).push(after);
        }
        return this.emission.behaviors.may(statement, JUMP) ? after : flow;
      }
      case 'switch': {
        const inside = this.enter(statement, flow, statement.selector);
        for (const { body } of statement.clauses) this.walk(body, inside).push(inside);
        return this.emission.behaviors.may(statement, JUMP) ? inside : flow;
      }
      case 'loop': {
        const inside = this.walkLoop(statement, flow);
        return this.emission.behaviors.may(statement, JUMP) ? inside : flow;
      }
      case 'assignment': {
        const root = statement.target && this.emission.views.viewOf(statement.target)?.root;
        const written = root ? vertexOf(this.values, root) : [];
        flow.push(written);
        this.feed(statement, written, flow);
        return flow;
      }
      default:
        this.feed(statement, vertexOf(this.values, statement), flow);
        return flow;
    }
  }

  private enter(construct: Node, flow: Vertex, choice: Expression): Vertex {
    const inside = vertexOf(this.flowsInside, construct);
    flow.push(inside);
    this.feed(choice, inside, flow);
    return inside;
  }

  private walkLoop(loop: Loop, flow: Vertex): Vertex {
    const inside = vertexOf(this.flowsInside, loop);
    flow.push(inside);
    if (this.emission.state.interruptsLanesApart(loop)) this.source.push(inside);
    if (loop.initializer) this.walk(loop.initializer, flow);
    if (loop.condition) this.feed(loop.condition, inside, inside);
    if (loop.update) this.walk(loop.update, inside);
    this.walk(loop.body, inside).push(inside);
    return inside;
  }

  /** Makes `result` depend on all that the node reads. */
  private feed(node: Node, result: Vertex, flow: Vertex): void {
    const { behaviors, views } = this.emission;
    if (behaviors.does(node, LANE_DEPENDENT)) this.source.push(result);
    if (node.kind === 'identifier' && node.declaration) {
      vertexOf(this.values, node.declaration).push(result);
    }
    if (node.kind === 'unary' && node.operator === '&') {
      const view = views.viewOf(node);
      if (view?.addressSpace === 'function') this.source.push(vertexOf(this.values, view.root));
    }
    const callee = node.kind === 'call' && calledFunction(node);
    if (callee && behaviors.may(callee.body, May.takeDerivative)) {
      flow.push(vertexOf(this.flowsInside, callee));
      callee.parameters.forEach((parameter, index) => {
        const argument = node.arguments[index];
        if (argument) this.feed(argument, vertexOf(this.values, parameter), flow);
      });
    } else if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      this.feed(node.left, result, flow);
      this.feed(node.right, result, this.source);
    } else {
      for (const child of childrenOf(node)) this.feed(child, result, flow);
    }
  }
}

function vertexOf(vertices: Map<Node, Vertex>, node: Node): Vertex {
  const vertex = vertices.get(node) ?? [];
  vertices.set(node, vertex);
  return vertex;
}
