// Turns an entry point's declarations into a page. A member takes one list item, where the usual
// generators give it a section and copy WebGPU's comments into it, for four times the length.
import ts from 'typescript';
import type { PublicApi } from '../package/declarations.js';
import { core } from '../package/entry-points.js';
import { docComment } from './doc-comment.js';

type Declaration = (
  ts.FunctionDeclaration | ts.ClassDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration
) & { name: ts.Identifier };

function isDeclaration(node: ts.Node): node is Declaration {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node)
  );
}

/** As inline code on one line. The doubled marks let it hold a template literal type. */
function code(node: ts.Node): string {
  const text = node
    .getText()
    .replace(/^export declare |;$/g, '')
    .replace(/\s+/g, ' ')
    .replace(/; }/g, ' }');
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function link(name: string, page = ''): string {
  return `[${name}](${page}#${name.toLowerCase()})`;
}

/** Links to the library's types that a node names. `core.Name` is on the core's page. */
function typeLinks(node: ts.Node, names: ReadonlySet<string>): string[] {
  const qualified = /^core\.(\w+)$/.exec(node.getText())?.[1];
  if (qualified) return [link(qualified, `${core.name}.md`)];
  if (ts.isIdentifier(node)) return names.has(node.text) ? [link(node.text)] : [];
  const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
  return children.flatMap((child) => typeLinks(child, names));
}

function memberItem(member: ts.Node): string {
  const comment = docComment(member);
  if (comment === '') return `- ${code(member)}`;
  return `- ${code(member)}${comment.startsWith('- ') ? '' : '\\'}\n${comment.replace(/^/gm, '  ')}`;
}

function body(declaration: Declaration): string[] {
  const comment = docComment(declaration);
  if (ts.isFunctionDeclaration(declaration)) return [code(declaration), comment];
  if (ts.isTypeAliasDeclaration(declaration)) return [code(declaration.type), comment];
  const bases = declaration.heritageClauses?.flatMap(({ types }) => types.map(code));
  // A brand keeps two types apart, and no object has it.
  const members = [...declaration.members].filter(({ name }) => name?.getText() !== '__brand');
  return [
    comment,
    bases ? `Extends ${bases.join(' and ')}.` : '',
    members.map(memberItem).join('\n'),
  ];
}

function section(declaration: Declaration, names: ReadonlySet<string>): string[] {
  const name = declaration.name.text;
  const links = new Set(typeLinks(declaration, names));
  links.delete(link(name));
  const seeAlso = links.size > 0 ? `See ${[...links].join(', ')}.` : '';
  return [`## ${name}`, ...body(declaration), seeAlso];
}

/** Functions come first, and then the rest by name. */
export function referencePage({ entryPoint, declarations }: PublicApi): string {
  const file = ts.createSourceFile('index.d.ts', declarations, ts.ScriptTarget.Latest, true);
  const rank = (node: ts.Node): number => (ts.isFunctionDeclaration(node) ? 0 : 1);
  const exported = file.statements.filter(isDeclaration).sort((a, b) => rank(a) - rank(b));
  const names = new Set(exported.map(({ name }) => name.text));
  return [
    `# API of \`${entryPoint.specifier}\``,
    '`npm run docs` writes this page from the doc comments. A member with no comment means what it\n' +
      'does in WebGPU or [in Vulkan](../vulkan.md).',
    [...names].map((name) => link(name)).join(' ·\n'),
    ...exported.flatMap((declaration) => section(declaration, names)),
  ].join('\n\n');
}
