import { fail, WHOLE_MODULE } from '../error.js';
import { stageOf, type WgslModule } from '../module.js';
import type { Stage } from '../stage-interface.js';
import type { Conditional, Declaration, FunctionDeclaration, Node } from '../syntax/ast.js';
import { descendantsOf } from '../syntax/tree.js';
import { Behaviors } from './behaviors.js';
import { checkUses } from './check-uses.js';
import type { Scalar } from './constant.js';
import { inDependencyOrder, usesIn } from './dependencies.js';
import { Evaluator } from './evaluator.js';
import { MemoryViews } from './memory-views.js';
import { applyOverrides } from './overrides.js';
import { isFixedBy } from './phases.js';

/** One entry point with all that it uses statically, under one set of override values. */
export interface Program {
  readonly code: string;
  readonly stage: Stage;
  readonly entry: FunctionDeclaration;
  /** Those of module scope, each after all that it names. The entry point is last. */
  readonly declarations: readonly Declaration[];
  /** Those of module scope that only the device can decide. */
  readonly assertions: readonly Conditional[];
  /** Every node of the assertions and the declarations, in that order. */
  readonly nodes: readonly Node[];
  readonly overrides: ReadonlyMap<Declaration, Scalar>;
  readonly evaluator: Evaluator;
  readonly views: MemoryViews;
  readonly behaviors: Behaviors;
}

export function analyzeProgram(
  module: WgslModule,
  stage: Stage,
  entryPoint: string,
  constants: Readonly<Record<string, number>>,
): Program {
  const all = module.unit.declarations;
  const entry = all.find(({ name }) => name.name === entryPoint);
  if (entry?.kind !== 'function' || stageOf(entry) !== stage) {
    fail(entry?.name ?? WHOLE_MODULE, `the shader has no @${stage} entry point '${entryPoint}'`);
  }
  const atModuleScope = new Set(all);
  const evaluator = new Evaluator();
  const assertions = module.unit.assertions.filter((it) => !isKnownToHold(it, evaluator));
  const roots = [...assertions.flatMap(usesIn).flatMap((it) => it.declaration ?? []), entry];
  const declarations = inDependencyOrder(roots, (it) => atModuleScope.has(it));
  const nodes = [...assertions, ...declarations].flatMap(descendantsOf);
  checkUses(nodes, stage);

  const overrides = applyOverrides(all, declarations, constants, evaluator);
  const views = new MemoryViews(evaluator);
  const functions = declarations.filter((it) => it.kind === 'function');
  const behaviors = new Behaviors(functions, evaluator, views);
  const { code } = module;
  const reached = { entry, declarations, assertions, nodes };
  return { code, stage, ...reached, overrides, evaluator, views, behaviors };
}

/** Rejects one that is known to be false. */
function isKnownToHold({ condition }: Conditional, evaluator: Evaluator): boolean {
  if (!isFixedBy('const', condition)) fail(condition, 'const_assert needs a const-expression');
  const value = evaluator.valueOf(condition);
  if (value?.type === 'bool' && !value.value) fail(condition, 'this const_assert is false');
  return value?.type === 'bool';
}
