// Measures the variables of a kernel, which WGSL lets a compiler limit to 8,192 bytes of each kind.
import { sum } from '../../../src/math.js';
import { parseModule } from '../../../src/wgsl/index.js';
import { inDependencyOrder } from '../../../src/wgsl/semantics/dependencies.js';
import { Evaluator } from '../../../src/wgsl/semantics/evaluator.js';
import { isPrivateVariable } from '../../../src/wgsl/semantics/memory-views.js';
import { memoryTypeOf } from '../../../src/wgsl/semantics/resolve-type.js';
import { TypeInference } from '../../../src/wgsl/semantics/type-inference.js';
import { zeroOf } from '../../../src/wgsl/semantics/value-types.js';
import type { Node } from '../../../src/wgsl/syntax/ast.js';
import { descendantsOf } from '../../../src/wgsl/syntax/tree.js';

/** Of all private variables, and of the variables of the function that has most. */
export function variableBytes(code: string) {
  const { declarations } = parseModule(code).unit;
  const ordered = inDependencyOrder(declarations, (it) => declarations.includes(it));
  const types = new TypeInference(ordered, new Evaluator(), (it) => code.slice(it.start, it.end));
  const typesOf = (nodes: readonly Node[]) =>
    nodes.flatMap((it) => (it.kind === 'var' ? zeroOf(types.of(it.name)).slice(0, -2) : []));
  const groups = [
    typesOf(declarations.filter(isPrivateVariable)),
    ...declarations.filter((it) => it.kind === 'function').map((it) => typesOf(descendantsOf(it))),
  ];

  // An alias makes a type that was inferred into one that has a layout.
  const spellings = [...new Set(groups.flat())];
  const aliases = parseModule(
    code + spellings.map((it, index) => `alias Measured${index} = ${it};`).join(''),
  ).unit.declarations.slice(-spellings.length);
  const evaluator = new Evaluator();
  const sizeOf = (it: string) => memoryTypeOf(aliases[spellings.indexOf(it)]!.name, evaluator).size;
  const [ofPrivates = 0, ...ofFunctions] = groups.map((group) => sum(group.map(sizeOf)));
  return { private: ofPrivates, function: Math.max(...ofFunctions) };
}
