// Writes a program that uses each declaration of an API report, in the way that the report allows.
import ts from 'typescript';

/** The library makes these, although they have no method or readonly member. So they may grow. */
const results = /^(PixelTrace|PixelContents|Traced\w+)$/;

const isReadonly = (member: ts.Declaration) =>
  Boolean(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly);

function call(callee: string, { parameters, type }: ts.SignatureDeclaration, self = ''): string {
  const declared = [self, ...parameters.map((it) => it.getText())].filter(Boolean);
  const passed = parameters.map(({ name }) => name.getText());
  return `(${declared.join(', ')})${type ? `: ${type.getText()}` : ''} => ${callee}(${passed.join(', ')})`;
}

function usesOfMember(owner: string, member: ts.TypeElement | ts.ClassElement): string {
  const [self, access] = [`self: ${owner}`, `self.${member.name?.getText()}`];
  if (ts.isConstructorDeclaration(member)) return call(`new ${owner}`, member);
  if (ts.isMethodSignature(member)) return call(access, member, self);
  const { type, initializer, questionToken } = member as ts.PropertyDeclaration;
  const value = `(${(type ?? initializer)!.getText()})${questionToken ? ' | undefined' : ''}`;
  return isReadonly(member) || results.test(owner)
    ? `(${self}) => ${access} satisfies ${value}`
    : `(${self}, value: ${value}) => void (${access} = value)`;
}

function usesOf(declaration: ts.DeclarationStatement): string[] {
  const name = declaration.name!.getText();
  if (ts.isFunctionDeclaration(declaration)) return [call(name, declaration)];
  if (ts.isTypeAliasDeclaration(declaration)) {
    return [`(value: ${declaration.type.getText()}): ${name} => value`];
  }
  const { members, heritageClauses } = declaration as ts.InterfaceDeclaration;
  const uses = members.map((member) => usesOfMember(name, member));
  const bases = heritageClauses?.flatMap(({ types }) => types.map((it) => it.getText())) ?? [];
  if (results.test(name) || members.some((it) => ts.isMethodSignature(it) || isReadonly(it))) {
    return [...uses, ...bases.map((base) => `(self: ${name}): ${base} => self`)];
  }
  // A program makes it, so it must not have gained a required member, or lost an inherited one.
  const whole = [
    ...bases,
    `{ ${members.map((it) => it.getText().replace(/\s+/g, ' ')).join(' ')} }`,
  ];
  const inherited = bases.map((base) => `(key: keyof (${base})): keyof ${name} => key`);
  return [...uses, ...inherited, `(value: ${whole.join(' & ')}): ${name} => value`];
}

/** Every name in the program is the package's own, as it is today. */
export function programFor(report: string, specifier: string): { names: string[]; code: string } {
  const [, text] = /```ts\n(.*)```/s.exec(report)!;
  const { statements } = ts.createSourceFile('report.ts', text!, ts.ScriptTarget.Latest, true);
  const imports = statements.filter(ts.isImportDeclaration).map((it) => it.getText());
  const declarations = statements.filter(
    (it) => !ts.isImportDeclaration(it),
  ) as ts.DeclarationStatement[];
  const names = declarations.map(({ name }) => name!.getText());
  const isValue = (it: ts.Node) => ts.isFunctionDeclaration(it) || ts.isClassDeclaration(it);
  const imported = declarations.map((it, at) => `${isValue(it) ? '' : 'type '}${names[at]}`);
  const lines = [
    ...imports,
    `import { ${imported.join(', ')} } from '${specifier}';`,
    ...declarations.flatMap(usesOf).map((use) => `${use};`),
  ];
  return { names, code: lines.join('\n') };
}
