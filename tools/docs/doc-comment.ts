import ts from 'typescript';

/** The doc comment of a declaration as Markdown, or an empty string. */
export function docComment(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);
  const text = (comment?.getText() ?? '')
    .replace(/^\/\*\*|\*\/$/g, '')
    .replace(/^ *\* ?/gm, '')
    .trim();
  const [description = '', ...examples] = text.split(/^@example\s/m);
  return [
    // A member has no heading of its own, so its link goes to that of its type.
    description.replace(
      /\{@link ((\w+)[.\w]*)\}/g,
      (_, name: string, type: string) => `[\`${name}\`](#${type.toLowerCase()})`,
    ),
    ...examples.map((code) => ['```ts', code.trim(), '```'].join('\n')),
  ].join('\n\n');
}
