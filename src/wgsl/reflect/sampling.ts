import { SAMPLER_FUNCTIONS } from '../semantics/predeclared.js';
import type { Program } from '../semantics/program.js';
import type { TextureType } from '../semantics/types.js';
import type { Declaration, Expression } from '../syntax/ast.js';
import { calledBuiltin, calledFunction, originOf } from '../syntax/tree.js';

/** What the default layout needs to know of variables and parameters that meet in a texture call. */
export interface Sampling {
  /** Those that reach a built-in function that takes a sampler. */
  readonly sampled: ReadonlySet<Declaration | undefined>;
  /** Those of them whose texture holds depth or integers, which no sampler may filter. */
  readonly unfiltered: ReadonlySet<Declaration | undefined>;
}

export function findSampling(program: Program): Sampling {
  const sampled = new Set<Declaration | undefined>();
  const unfiltered = new Set<Declaration | undefined>();
  // Callees come first, so a parameter is settled before any call that fills it.
  for (const node of program.nodes) {
    if (node.kind !== 'call') continue;
    const operands = node.arguments.map(originOf);
    if (SAMPLER_FUNCTIONS.has(calledBuiltin(node))) {
      const isUnfiltered = node.arguments.some((it) => isUnfilterable(textureTypeOf(program, it)));
      for (const operand of operands) sampled.add(operand);
      if (isUnfiltered) for (const operand of operands) unfiltered.add(operand);
    }
    calledFunction(node)?.parameters.forEach((parameter, index) => {
      for (const set of [sampled, unfiltered]) if (set.has(parameter)) set.add(operands[index]);
    });
  }
  return { sampled, unfiltered };
}

/** Undefined unless the expression names a texture. */
export function textureTypeOf(
  { evaluator }: Pick<Program, 'evaluator'>,
  expression: Expression,
): TextureType | undefined {
  const declaration = originOf(expression);
  const specifier = declaration && 'type' in declaration ? declaration.type : undefined;
  const type = specifier && evaluator.typeOf(specifier);
  return type?.kind === 'texture' ? type : undefined;
}

function isUnfilterable(type: TextureType | undefined): boolean {
  return type?.family === 'depth' || type?.scalar === 'i32' || type?.scalar === 'u32';
}
