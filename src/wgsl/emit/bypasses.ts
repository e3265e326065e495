// SwiftShader walks every path through a loop when it compiles one, so its time doubles with each
// branch in a row. It drops a path that reaches a block later than another has. So a branch inside an
// `if` that is always taken, which gives a shorter way round it, doubles nothing.
import { sum } from '../../math.js';
import { inDependencyOrder } from '../semantics/dependencies.js';
import { isFixedBy } from '../semantics/phases.js';
import { isPredeclared } from '../semantics/predeclared.js';
import { resolveScopes } from '../semantics/scopes.js';
import type { Declaration, Expression, FunctionDeclaration, Node } from '../syntax/ast.js';
import { applyEdits, type Edit } from '../syntax/edits.js';
import { parseTranslationUnit } from '../syntax/parse-translation-unit.js';
import { calledFunction, childrenOf, descendantsOf } from '../syntax/tree.js';

/** The kernel declares it, so that no compiler can know its value. */
const ALWAYS = 'always_true()';
/** Fewer paths than this compile in no time that matters. */
const MIN_PATHS = 2 ** 7;
/** Of blocks and statements. A bypass adds two levels, and WGSL allows 127. */
const MAX_DEPTH = 100;

export function withBypasses(code: string): string {
  const unit = parseTranslationUnit(code, false);
  resolveScopes(unit);
  const functions = inDependencyOrder(
    unit.declarations.filter((it) => it.kind === 'function'),
    (it) => it.kind === 'function',
  ) as FunctionDeclaration[];
  if (mostDoublings(functions) < Math.log2(MIN_PATHS)) return code;
  return applyEdits(
    code,
    functions.flatMap((it) => bypassesIn(code, it)),
    '',
  ).code;
}

function isShortCircuit(node: Node): boolean {
  return node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
}

/** The resources are declared elsewhere, and would pass for predeclared names. */
function isFixed(expression: Expression): boolean {
  const isResource = (node: Node): boolean =>
    node.kind === 'identifier' && !node.declaration && !isPredeclared(node.name);
  return isFixedBy('override', expression) && !descendantsOf(expression).some(isResource);
}

/** From above, for any function with its calls inlined. Callees come first. */
function mostDoublings(functions: readonly FunctionDeclaration[]): number {
  const known = new Map<Declaration | undefined, number>();
  const count = (node: Node): number => {
    const own =
      node.kind === 'switch'
        ? Math.log2(node.clauses.length)
        : Number(node.kind === 'if' || isShortCircuit(node));
    const ofCallee = node.kind === 'call' ? (known.get(calledFunction(node)) ?? 0) : 0;
    return own + ofCallee + sum(childrenOf(node).map(count));
  };
  return functions.reduce(
    (most, it) => Math.max(most, known.set(it, count(it.body)).get(it) ?? 0),
    0,
  );
}

function bypassesIn(code: string, { body, returnType }: FunctionDeclaration): Edit[] {
  const edits: Edit[] = [];
  const enclose = (node: Node, before: string, after: string, inside: () => void): void => {
    edits.push({ start: node.start, end: node.start, text: before });
    inside();
    edits.push({ start: node.end, end: node.end, text: after });
  };
  const visit = (node: Node, depth: number, parent?: Node): void => {
    const visitChildren = (levels: number): void =>
      childrenOf(node).forEach((it) => visit(it, depth + levels, node));
    if (
      parent?.kind === 'binary' &&
      isShortCircuit(parent) &&
      node === parent.right &&
      !isFixed(parent.left)
    ) {
      return enclose(node, `(${ALWAYS} && (`, '))', () => visitChildren(0));
    }
    const isBypassed =
      parent?.kind === 'block' && doubles(node) && depth + heightOf(node) < MAX_DEPTH;
    if (isBypassed) enclose(node, `if ${ALWAYS} { `, ' }', () => visitChildren(3));
    else visitChildren(1);
  };
  // A function that ended in a branch now seems to reach its end.
  const needsReturn = returnType && body.statements.at(-1)?.kind !== 'return';
  if (!needsReturn) visit(body, 0);
  else
    enclose(
      body,
      '{ if true ',
      ` return ${code.slice(returnType.start, returnType.end)}(); }`,
      () => visit(body, 2),
    );
  return edits;
}

/** An `if` with no `else` is a way round the branches inside it already. */
function doubles(node: Node): boolean {
  if (node.kind !== 'if') return node.kind === 'switch';
  return (
    !!node.otherwise ||
    !node.body.statements.some(({ kind }) => ['if', 'switch', 'loop'].includes(kind))
  );
}

function heightOf(node: Node): number {
  const statements = childrenOf(node).filter(({ kind }) =>
    ['block', 'if', 'switch', 'clause', 'loop', 'continuing'].includes(kind),
  );
  return 1 + statements.reduce((most, it) => Math.max(most, heightOf(it)), 0);
}
