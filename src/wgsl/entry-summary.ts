// What the drop-in must know of a shader that it may hand to the device without translating it.
import { locateFaults, WgslError } from './error.js';
import { namesImmediateSpace } from './immediates.js';
import { stageOf, type EntryPoint, type WgslModule } from './module.js';
import { typeNameOf, type TypeNames } from './multisampled-as-layers.js';
import { reachedFrom } from './native-quad-moves.js';
import { hasDepthMode, isExtensionBuiltin } from './reflect/builtin-values.js';
import { Evaluator } from './semantics/evaluator.js';
import { addressSpaceOf } from './semantics/memory-views.js';
import { EXTENSION_FUNCTIONS, isProvided, QUAD_MOVES } from './semantics/predeclared.js';
import { enumerantOf } from './semantics/resolve-type.js';
import type { Node, ValueDeclaration } from './syntax/ast.js';
import { calledBuiltin, descendantsOf, findAttribute } from './syntax/tree.js';

/** Stands for whatever no extension of WGSL offers. */
const KERNELS_ONLY = 'kernels';

export interface BoundVariable {
  readonly declaration: ValueDeclaration;
  readonly group: number;
  readonly binding: number;
  /** A buffer's address space, or else the name of the predeclared type. */
  readonly kind: string;
  /** A storage buffer that is not read-only, or any storage texture. */
  readonly isWritable: boolean;
}

export interface EntrySummary {
  readonly usesExtension: boolean;
  readonly resources: readonly BoundVariable[];
  /** Of its inputs and outputs. */
  readonly locations: readonly number[];
}

/** False only if `nativeCheckSource` would change nothing, which saves parsing most shaders. */
export function mayUseExtensions(code: string): boolean {
  const words = code.match(/[a-z]\w{3,}/g) ?? [];
  return [...new Set(words)].some(
    (word) =>
      ['enable', 'requires', 'immediate', 'blend_src', 'frag_depth'].includes(word) ||
      QUAD_MOVES.has(word) ||
      EXTENSION_FUNCTIONS.has(word) ||
      isExtensionBuiltin(word),
  );
}

function extensionOf(node: Node): string | undefined {
  if (namesImmediateSpace(node)) return 'immediate_address_space';
  if (node.kind === 'call') {
    if (QUAD_MOVES.has(calledBuiltin(node))) return 'subgroups';
    return EXTENSION_FUNCTIONS.has(calledBuiltin(node)) ? KERNELS_ONLY : undefined;
  }
  if (node.kind !== 'attribute') return undefined;
  if (node.name === 'blend_src') return 'dual_source_blending';
  if (node.name !== 'builtin') return undefined;
  if (hasDepthMode(node.words)) return 'fragment_depth';
  const builtin = node.words.find(isExtensionBuiltin);
  return builtin && (isProvided('enable', builtin) ? builtin : KERNELS_ONLY);
}

/** The extensions of WGSL that a device needs to run the module as it is written. */
export function extensionsOf({ unit }: WgslModule): string[] {
  const declared = unit.directives.flatMap(({ keyword, words }) =>
    words.filter((word) => isProvided(keyword, word)),
  );
  const used = unit.declarations.flatMap(descendantsOf).flatMap((it) => extensionOf(it) ?? []);
  // The kernels need no directive, but a device does.
  const lacksDirective = (name: string): boolean =>
    isProvided('enable', name) && !declared.includes(name);
  return [...new Set([...declared, ...used.map((it) => (lacksDirective(it) ? KERNELS_ONLY : it))])];
}

function boundVariable(
  declaration: ValueDeclaration,
  evaluator: Evaluator,
  typeNames: TypeNames,
): BoundVariable[] {
  const [group, binding] = ['group', 'binding'].map((name) => {
    const [value] = findAttribute(declaration.attributes, name)?.arguments ?? [];
    return value && evaluator.integerOf(value, name);
  });
  if (group === undefined || binding === undefined) return [];
  const space = addressSpaceOf(declaration);
  const kind = space === 'handle' ? typeNameOf(declaration.name, typeNames) : space;
  const isWritable =
    enumerantOf(declaration.templateArguments[1]) === 'read_write' ||
    kind.startsWith('texture_storage');
  return [{ declaration, group, binding, kind, isWritable }];
}

function locationOf(node: Node, evaluator: Evaluator): number[] {
  const [value] = node.kind === 'attribute' && node.name === 'location' ? node.arguments : [];
  return value ? [evaluator.integerOf(value, 'location')] : [];
}

/** The device reports the shader's faults. */
function unlessFaulty<Item>(code: string, find: () => Item[]): Item[] {
  try {
    return locateFaults(code, find);
  } catch (error) {
    if (error instanceof WgslError) return [];
    throw error;
  }
}

/** It is empty if the module has no such entry point. */
export function summarizeEntry(
  { code, unit: { declarations } }: WgslModule,
  stage: EntryPoint['stage'],
  entryPoint: string | undefined,
): EntrySummary {
  const entries = declarations.filter(
    (it) => stageOf(it) === stage && (entryPoint ?? it.name.name) === it.name.name,
  );
  const nodes = reachedFrom(entries, new Set(declarations));
  const [evaluator, typeNames] = [new Evaluator(), new Map()];
  return {
    usesExtension: nodes.some(extensionOf),
    resources: nodes.flatMap((it) =>
      it.kind === 'var' ? unlessFaulty(code, () => boundVariable(it, evaluator, typeNames)) : [],
    ),
    locations: unlessFaulty(code, () => nodes.flatMap((it) => locationOf(it, evaluator))),
  };
}
