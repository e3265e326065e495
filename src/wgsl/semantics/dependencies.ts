import { fail } from '../error.js';
import type { Declaration, Identifier, Node } from '../syntax/ast.js';
import { descendantsOf } from '../syntax/tree.js';

/**
 * The roots and the declarations that they reach through those that `follow` accepts, each after all
 * that it names. Chains may be as long as the module, so the walk keeps its own stack.
 */
export function inDependencyOrder(
  roots: readonly Declaration[],
  follow: (declaration: Declaration) => boolean,
): Declaration[] {
  const done = new Set<Declaration>();
  for (const root of roots) if (!done.has(root)) addReached(root, follow, done);
  return [...done];
}

function addReached(
  root: Declaration,
  follow: (declaration: Declaration) => boolean,
  done: Set<Declaration>,
): void {
  const open = new Set([root]);
  const stack = [{ declaration: root, uses: usesIn(root) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const use = top.uses.pop();
    if (!use) {
      done.add(top.declaration);
      open.delete(top.declaration);
      stack.pop();
    } else if (use.declaration && !done.has(use.declaration) && follow(use.declaration)) {
      const { declaration, name } = use;
      if (open.has(declaration)) {
        const problem = declaration.kind === 'function' ? 'is recursive' : 'depends on itself';
        fail(use, `'${name}' ${problem}`);
      }
      open.add(declaration);
      stack.push({ declaration, uses: usesIn(declaration) });
    }
  }
}

/** Last first. */
export function usesIn(root: Node): Identifier[] {
  return descendantsOf(root)
    .filter((node) => node.kind === 'identifier')
    .filter((identifier) => identifier.declaration?.name !== identifier)
    .reverse();
}
