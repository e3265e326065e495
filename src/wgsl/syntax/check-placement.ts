import { fail } from '../error.js';
import type { FunctionDeclaration, Node } from './ast.js';
import { childrenOf } from './tree.js';

/** The statements that the enclosing constructs allow. */
interface Allowed {
  readonly break: boolean;
  readonly continue: boolean;
  readonly return: boolean;
  /** The one statement that may be a `continuing` or a `break if`. */
  readonly last?: { readonly kind: 'continuing' | 'break-if'; readonly node: Node | undefined };
}

const HOLDS_STATEMENTS = new Set(['block', 'if', 'switch', 'clause', 'loop', 'continuing']);

/** The rewriting of control flow relies on every jump having a target. */
export function checkPlacement({ body }: FunctionDeclaration): void {
  check(body, { break: false, continue: false, return: true });
}

function check(node: Node, allowed: Allowed): void {
  const { kind } = node;
  if ((kind === 'break' || kind === 'continue' || kind === 'return') && !allowed[kind]) {
    fail(node, `'${kind}' is not allowed here`);
  }
  if (kind === 'continuing' || kind === 'break-if') {
    if (allowed.last?.kind !== kind || allowed.last.node !== node) {
      const [name, place] = kind === 'break-if' ? ['break if', 'continuing'] : [kind, 'loop'];
      fail(node, `'${name}' must be the last statement of a '${place}'`);
    }
  }
  if (!HOLDS_STATEMENTS.has(kind)) return;
  const inside = allowedInside(node, allowed);
  for (const child of childrenOf(node)) check(child, inside);
}

function allowedInside(node: Node, outside: Allowed): Allowed {
  switch (node.kind) {
    case 'switch':
      return { ...outside, break: true };
    case 'loop': {
      const hasHeader = node.initializer ?? node.condition ?? node.update;
      const last = hasHeader ? undefined : node.body.statements.at(-1);
      return { ...outside, break: true, continue: true, last: { kind: 'continuing', node: last } };
    }
    case 'continuing': {
      const last = { kind: 'break-if', node: node.body.statements.at(-1) } as const;
      return { break: false, continue: false, return: false, last };
    }
    default:
      return outside;
  }
}
