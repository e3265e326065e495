import { writeDirective } from './emit/declarations.js';
import type { Span } from './error.js';
import { namesImmediateSpace } from './immediates.js';
import { stageOf, type WgslModule } from './module.js';
import { usesDeviceSubgroups, withoutQuadMove } from './native-quad-moves.js';
import { hasDepthMode, IO_ATTRIBUTES, isExtensionBuiltin } from './reflect/builtin-values.js';
import { isProvided } from './semantics/predeclared.js';
import type { Attribute, Declaration, Identifier, Node } from './syntax/ast.js';
import { applyEdits, type Edit, type EditedSource } from './syntax/edits.js';
import { calledBuiltin, descendantsOf, rewriteChildren } from './syntax/tree.js';

const RENAME_SUFFIX = '_of_the_shader';

/** The last of WebGPU's default limit, which a shader is least likely to use itself. */
const IMMEDIATE_STAND_IN = '@group(3) @binding(999) ';

const STAND_INS = new Map([
  ['depthAttachmentRead', 'fn depthAttachmentRead(sample: u32) -> f32 { return 0; }'],
  ['stencilAttachmentRead', 'fn stencilAttachmentRead(sample: u32) -> u32 { return 0; }'],
  ['beginInvocationInterlock', 'fn beginInvocationInterlock() {}'],
  ['endInvocationInterlock', 'fn endInvocationInterlock() {}'],
  ['terminateInvocation', 'fn terminateInvocation() {}'],
]);

/**
 * The module with our extensions put in standard WGSL, for the device's compiler to check. It is
 * never run. An entry point with an extension among its inputs or outputs becomes a plain function.
 * A function that calls `colorAttachmentRead` loses its body, as only a pipeline gives that a type.
 * Immediate data becomes a buffer, unless the device `hasImmediates`.
 */
export function nativeCheckSource({ code, unit }: WgslModule, hasImmediates = false): EditedSource {
  const edits: Edit[] = [];
  const nodes: Node[] = [...unit.declarations, ...unit.assertions].flatMap(descendantsOf);
  const needsSubgroups = usesDeviceSubgroups(unit.declarations, nodes);
  for (const directive of unit.directives) {
    if (directive.words.some((it) => isProvided(directive.keyword, it))) {
      const kept =
        needsSubgroups && directive.words.includes('subgroups') ? ' enable subgroups;' : '';
      edits.push({ ...directive, text: writeDirective(directive) + kept });
    }
  }

  const extended = findExtendedInterfaces(unit.declarations);
  const standIns = new Set(nodes.map(standInFor).filter((it) => it !== undefined));
  const isRenamed = (node: Node): boolean => standIns.size > 0 && hidesStandInType(node);
  const spell = (node: Node): string =>
    rewriteChildren(code, node, spell) + (isRenamed(node) ? RENAME_SUFFIX : '');
  for (const node of nodes) {
    if (node.kind === 'function' && descendantsOf(node.body).some(isColorRead)) {
      const result = node.returnType ? ` ${spell(node.returnType)}()` : '';
      edits.push({ ...node.body, text: `{ return${result}; }` });
      // A parameter may hide the name of the type.
      for (const { name } of node.parameters) edits.push(rename(name));
    }
    if ((node.kind === 'function' || node.kind === 'struct') && extended.has(node)) {
      for (const it of descendantsOf(node).filter(isInterfaceAttribute)) {
        edits.push({ ...it, text: ' ' });
      }
    }
    if (!hasImmediates) edits.push(...immediateAsBuffer(node));
    if (node.kind === 'call' && !needsSubgroups) edits.push(...withoutQuadMove(node));
    if (node.kind !== 'call' || !standInFor(node)) continue;
    // The `| 0` admits either type of integer, and nothing else.
    for (const { start, end } of node.arguments) {
      edits.push({ start, end: start, text: 'u32((' }, { start: end, end, text: ') | 0)' });
    }
  }
  const renames = nodes.filter(isRenamed).map(rename);
  const suffix = [...standIns].map((standIn) => `\n${standIn}`).join('');
  return applyEdits(code, [...renames, ...edits], suffix);
}

function immediateAsBuffer(node: Node): Edit[] {
  const { start, end } = node;
  if (namesImmediateSpace(node)) return [{ start, end, text: 'storage' }];
  const isVariable =
    node.kind === 'var' && node.templateArguments.slice(0, 1).some(namesImmediateSpace);
  return isVariable ? [{ start, end: start, text: IMMEDIATE_STAND_IN }] : [];
}

function rename({ end }: Span): Edit {
  return { start: end, end, text: RENAME_SUFFIX };
}

function standInFor(node: Node): string | undefined {
  return node.kind === 'call' ? STAND_INS.get(calledBuiltin(node)) : undefined;
}

function hidesStandInType(node: Node): boolean {
  return node.kind === 'identifier' && !!node.declaration && ['u32', 'f32'].includes(node.name);
}

function isColorRead(node: Node): boolean {
  return node.kind === 'call' && calledBuiltin(node) === 'colorAttachmentRead';
}

function isInterfaceAttribute(node: Node): node is Attribute {
  if (node.kind !== 'attribute') return false;
  return IO_ATTRIBUTES.has(node.name) || node.name === 'vertex' || node.name === 'fragment';
}

function isExtensionAttribute(node: Node): boolean {
  if (node.kind !== 'attribute') return false;
  if (node.name !== 'builtin') return node.name === 'blend_src';
  return node.words.some(isExtensionBuiltin) || hasDepthMode(node.words);
}

/** The structures with an extension among their members, and the entry points with one anywhere. */
function findExtendedInterfaces(declarations: readonly Declaration[]): Set<Declaration> {
  const extended = new Set<Declaration>();
  const users = new Map<Declaration | undefined, Declaration[]>();
  for (const declaration of declarations) {
    const isEntry =
      declaration.kind === 'function' && (stageOf(declaration) ?? 'compute') !== 'compute';
    if (declaration.kind !== 'struct' && declaration.kind !== 'alias' && !isEntry) continue;
    if (descendantsOf(declaration).some(isExtensionAttribute)) extended.add(declaration);
    for (const type of interfaceTypesOf(declaration)) {
      const known = users.get(type?.declaration);
      if (known) known.push(declaration);
      else users.set(type?.declaration, [declaration]);
    }
  }
  // A set's iteration takes in what is added on the way, and so follows chains of aliases.
  for (const declaration of extended) users.get(declaration)?.forEach((it) => extended.add(it));
  return extended;
}

function interfaceTypesOf(declaration: Declaration): (Identifier | undefined)[] {
  if (declaration.kind === 'alias') return [declaration.type];
  if (declaration.kind !== 'function') return [];
  return [...declaration.parameters.map(({ type }) => type), declaration.returnType];
}
