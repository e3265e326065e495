import { fail } from '../error.js';
import type { Declaration, FunctionDeclaration, Node, TranslationUnit } from '../syntax/ast.js';
import { childrenOf, originOf } from '../syntax/tree.js';

/** Points each identifier at the declaration that is in scope where it stands. */
export function resolveScopes({ declarations, assertions }: TranslationUnit): void {
  const resolver = new Resolver();
  resolver.inScope(() => {
    for (const declaration of declarations) resolver.declare(declaration);
    for (const declaration of declarations) resolver.resolveParts(declaration);
    for (const assertion of assertions) resolver.resolve(assertion);
  });
}

class Resolver {
  /** The declarations of each name, innermost last. */
  private readonly visible = new Map<string, Declaration[]>();
  private innermost = new Set<string>();

  inScope(work: () => void): void {
    const outer = this.innermost;
    this.innermost = new Set();
    work();
    for (const name of this.innermost) this.visible.get(name)?.pop();
    this.innermost = outer;
  }

  declare(declaration: Declaration): void {
    const { name } = declaration.name;
    if (this.innermost.has(name)) fail(declaration.name, `'${name}' is already declared`);
    this.innermost.add(name);
    const shadowed = this.visible.get(name);
    if (shadowed) shadowed.push(declaration);
    else this.visible.set(name, [declaration]);
    declaration.name.declaration = declaration;
  }

  resolve(node: Node): void {
    switch (node.kind) {
      case 'identifier':
        node.declaration = this.visible.get(node.name)?.at(-1);
        return this.resolveChildren(node);
      case 'block':
      case 'loop':
        return this.inScope(() => this.resolveChildren(node));
      case 'var':
      case 'let':
      case 'const':
        // A local name comes into scope only after its own initializer.
        this.resolveParts(node);
        if (node.kind === 'let') node.origin = originOf(node.initializer);
        return this.declare(node);
      default:
        return this.resolveChildren(node);
    }
  }

  /** Everything in a declaration but its name. */
  resolveParts(declaration: Declaration): void {
    for (const child of childrenOf(declaration)) {
      if (child.kind === 'parameter') this.resolveParts(child);
      else if (child !== declaration.name && child.kind !== 'block') this.resolve(child);
    }
    if (declaration.kind === 'function') this.resolveBody(declaration);
  }

  private resolveBody({ parameters, body }: FunctionDeclaration): void {
    this.inScope(() => {
      for (const parameter of parameters) this.declare(parameter);
      this.resolveChildren(body);
    });
  }

  private resolveChildren(node: Node): void {
    for (const child of childrenOf(node)) this.resolve(child);
  }
}
