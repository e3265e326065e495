import { fail } from '../error.js';
import { MAX_PARAMETERS } from '../limits.js';
import { stageOf } from '../module.js';
import type { Stage } from '../stage-interface.js';
import type { Call, Identifier, Node } from '../syntax/ast.js';
import { calledBuiltin, calledFunction } from '../syntax/tree.js';
import {
  COMPUTE_ONLY_FUNCTIONS,
  EXTENSION_FUNCTIONS,
  IMPLICIT_LEVEL_SAMPLES,
  isPredeclared,
  looksAcrossQuad,
  SUBGROUP_FUNCTIONS,
} from './predeclared.js';

/** Rejects what the kernel's compiler would let through, or would blame on the kernel. */
export function checkUses(nodes: readonly Node[], stage: Stage): void {
  const entryPoints = new Set(nodes.filter((it) => it.kind === 'function' && stageOf(it)));
  for (const node of nodes) {
    if (node.kind === 'identifier') checkIdentifier(node);
    if (node.kind === 'call') checkCall(node, stage, entryPoints);
    if (node.kind === 'function' && node.parameters.length > MAX_PARAMETERS) {
      fail(node.name, `a function can have at most ${MAX_PARAMETERS} parameters`);
    }
    if (node.kind === 'discard' && stage !== 'fragment') {
      fail(node, "'discard' is allowed only in the fragment stage");
    }
  }
}

function checkIdentifier(identifier: Identifier): void {
  const { name, declaration, templateArguments } = identifier;
  if (!declaration && !isPredeclared(name)) fail(identifier, `'${name}' is not declared`);
  if (declaration && templateArguments.length > 0) {
    fail(identifier, `'${name}' takes no template arguments`);
  }
}

function checkCall(call: Call, stage: Stage, entryPoints: ReadonlySet<Node>): void {
  const { name, declaration } = call.callee;
  const builtin = calledBuiltin(call);
  const callee = calledFunction(call);
  if (callee && entryPoints.has(callee)) fail(call, `the entry point '${name}' cannot be called`);
  if (declaration && !['function', 'struct', 'alias'].includes(declaration.kind)) {
    fail(call, `'${name}' is neither a function nor a type`);
  }
  if (SUBGROUP_FUNCTIONS.has(builtin)) {
    fail(call, `'${name}' is not supported: of the subgroup functions, only the quad ones are`);
  }
  if (COMPUTE_ONLY_FUNCTIONS.has(builtin)) {
    fail(call, `'${name}' is allowed only in the compute stage`);
  }
  if (stage !== 'fragment' && isFragmentOnly(builtin)) {
    fail(call, `'${name}' is allowed only in the fragment stage`);
  }
  const expected = callee?.parameters.length ?? argumentCountOf(builtin);
  if (expected !== undefined && call.arguments.length !== expected) {
    const noun = expected === 1 ? 'argument' : 'arguments';
    fail(call, `'${name}' takes ${expected} ${noun}, not ${call.arguments.length}`);
  }
}

/** Of the built-in functions whose calls are rewritten, and so never reach the device's compiler. */
function argumentCountOf(builtin: string): number | undefined {
  if (builtin === 'quadBroadcast') return 2;
  const takesOne = looksAcrossQuad(builtin) && !IMPLICIT_LEVEL_SAMPLES.has(builtin);
  return takesOne ? 1 : EXTENSION_FUNCTIONS.get(builtin);
}

function isFragmentOnly(builtin: string): boolean {
  return (
    looksAcrossQuad(builtin) ||
    EXTENSION_FUNCTIONS.has(builtin) ||
    builtin === 'textureSampleCompare'
  );
}
