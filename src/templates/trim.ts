// Takes out of a kernel what it never uses. A driver would too, but only after it has parsed all of it
// and inlined every call, which is much of its time. This relies on how our own files are laid out.

const DECLARATION_START = /\n(?=(?:fn|var|const|struct|alias)\b|@)/;
/** Bindings and entry points start with an attribute, and always stay. */
const DECLARED_NAME = /^(?:fn|var<private>|const|struct|alias) (\w+)/;
const NAME = /\b[A-Za-z]\w*/g;
const MEMBER = /\.\w+/g;
/** A line of a record's loader. See shaders/common/scratch.wgsl. */
const MEMBER_LOAD = /^ {2}loaded(\.\w+) = .*\n/gm;

/** `joined` is code that will stand beside the kernel's own, and may name its declarations. */
export function trimKernel(code: string, joined = ''): string {
  const declarations = code.split(DECLARATION_START);
  const named = new Map<string, string>();
  const reached = new Set([joined]);
  declarations.forEach((declaration, index) => {
    const name = DECLARED_NAME.exec(declaration)?.[1];
    const isEntryPoint = /^@(compute|vertex|fragment)\b[^{]*$/.test(declarations[index - 1] ?? '');
    if (name && !isEntryPoint) named.set(name, declaration);
    else reached.add(declaration);
  });
  // A set's iteration takes in what is added on the way.
  for (const text of reached) {
    for (const name of text.match(NAME) ?? []) reached.add(named.get(name) ?? joined);
  }
  const kept = declarations.filter((it) => reached.has(it)).join('\n');
  const members = new Set(kept.replace(MEMBER_LOAD, '').match(MEMBER));
  return kept.replace(MEMBER_LOAD, (line, member: string) => (members.has(member) ? line : ''));
}
