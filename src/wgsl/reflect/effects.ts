import { fail } from '../error.js';
import { END_INVOCATION, May } from '../semantics/behaviors.js';
import type { Program } from '../semantics/program.js';
import type { ScalarType, StageEffects } from '../stage-interface.js';
import type { Call } from '../syntax/ast.js';
import { calledBuiltin } from '../syntax/tree.js';
import { costEstimator } from './cost.js';

export function reflectEffects(
  program: Program,
  colorReadTypes: readonly (ScalarType | undefined)[],
): Omit<StageEffects, 'loopIterations'> {
  const { behaviors, entry } = program;
  const colorReads = new Set<number>();
  for (const node of program.nodes) {
    if (node.kind !== 'call' || calledBuiltin(node) !== 'colorAttachmentRead') continue;
    const location = colorReadLocation(program, node);
    if (!colorReadTypes[location]) {
      fail(node, `colorAttachmentRead reads location ${location}, which has no colour target`);
    }
    colorReads.add(location);
  }
  return {
    discards: behaviors.may(entry.body, END_INVOCATION),
    writesStorage: behaviors.may(entry.body, May.writeStorage),
    needsQuads: behaviors.may(entry.body, May.takeDerivative),
    usesInterlock: behaviors.may(entry.body, May.interlock),
    colorReads: [...colorReads].sort((a, b) => a - b),
    readsDepth: behaviors.may(entry.body, May.readDepth),
    readsStencil: behaviors.may(entry.body, May.readStencil),
    cost: costEstimator(program)(entry.body),
  };
}

export function colorReadLocation({ evaluator }: Program, call: Call): number {
  return evaluator.integerOf(call.arguments[0] ?? call, 'the location of colorAttachmentRead');
}
