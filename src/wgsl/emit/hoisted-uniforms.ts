// Hoisted uniforms. SwiftShader spends some twenty instructions on each word that it loads from a
// uniform, and moves no load out of a loop. A thread shades many fragments, so it loads them once.
import { resolveScopes } from '../semantics/scopes.js';
import { addressSpaceOf } from '../semantics/memory-views.js';
import type { Expression, Identifier, Node } from '../syntax/ast.js';
import { applyEdits, type Edit } from '../syntax/edits.js';
import { parseTranslationUnit } from '../syntax/parse-translation-unit.js';
import { childrenOf } from '../syntax/tree.js';

/** Bounds a thread's private memory. Any further part is loaded where it is used. */
const MAX_HOISTED = 512;

function withoutAliases(type: Identifier | undefined): Identifier | undefined {
  let named = type;
  while (named?.declaration?.kind === 'alias') named = named.declaration.type;
  return named;
}

/** The type of a part of a uniform that members and literal indices select. Undefined for all else. */
function typeOfPart(node: Node): Identifier | undefined {
  if (node.kind === 'identifier') {
    const { declaration } = node;
    const isUniform = declaration?.kind === 'var' && addressSpaceOf(declaration) === 'uniform';
    return isUniform ? withoutAliases(declaration.type) : undefined;
  }
  if (node.kind === 'member') {
    const struct = typeOfPart(node.base)?.declaration;
    if (struct?.kind !== 'struct') return undefined;
    return withoutAliases(struct.members.find(({ name }) => name === node.member)?.type);
  }
  if (node.kind !== 'index' || node.index.kind !== 'literal') return undefined;
  const array = typeOfPart(node.base);
  const element: Expression | undefined = array?.templateArguments[0];
  return array?.name === 'array' && element?.kind === 'identifier'
    ? withoutAliases(element)
    : undefined;
}

/** Also declares `user_hoist_uniforms()`, which a thread must call before the rest. */
export function withHoistedUniforms(code: string): string {
  const unit = parseTranslationUnit(code, false);
  resolveScopes(unit);
  const textOf = ({ start, end }: Node): string => code.slice(start, end);
  const hoisted = new Map<string, { name: string; type: Identifier }>();
  const edits: Edit[] = [];
  const visit = (node: Node): void => {
    // A pointer into a private variable would have another type.
    if (node.kind === 'unary' && node.operator === '&') return;
    const type = typeOfPart(node);
    if (!type || type.declaration || !/^([fiu]32|f16|vec\d\w?|mat\dx\d\w?)$/.test(type.name))
      return childrenOf(node).forEach(visit);
    const part = textOf(node);
    if (!hoisted.has(part) && hoisted.size < MAX_HOISTED)
      hoisted.set(part, { name: `user_hoisted${hoisted.size}`, type });
    edits.push({ start: node.start, end: node.end, text: hoisted.get(part)?.name ?? part });
  };
  for (const it of unit.declarations) if (it.kind === 'function') visit(it.body);

  const suffix = [
    ...[...hoisted.values()].map(({ name, type }) => `var<private> ${name}: ${textOf(type)};`),
    'fn user_hoist_uniforms() {',
    ...[...hoisted].map(([part, { name }]) => `${name} = ${part};`),
    '}\n',
  ];
  return applyEdits(code, edits, suffix.join('\n')).code;
}
