// A jump out of an action sets a flag, from which the guards of later steps follow.
import { JUMP, May } from '../../semantics/behaviors.js';
import type { Conditional, KeywordStatement, Node, Return, Statement } from '../../syntax/ast.js';
import { rewriteChildren } from '../../syntax/tree.js';
import { assignment, plainCode } from './actions.js';
import type { Scope } from './scope.js';
import type { Action, Variable } from './steps.js';

type Jump =
  | Return
  | (KeywordStatement & { readonly kind: 'break' | 'continue' })
  | (Conditional & { readonly kind: 'break-if' });

const KINDS = ['break', 'continue', 'return'] as const;

export function isJump(node: Node): node is Jump {
  return ['break', 'break-if', 'continue', 'return'].includes(node.kind);
}

export function jumpActions({ frame, flags, result }: Scope, jump: Jump): Action[] {
  if (jump.kind === 'break-if') {
    return flags.break ? [assignment(flags.break, frame.codeOf(jump.condition))] : [];
  }
  const value = jump.kind === 'return' ? jump.value : undefined;
  const flag = flags[jump.kind];
  return [
    ...(value && result ? [assignment(result, frame.codeOf(value))] : []),
    ...(flag ? [assignment(flag, plainCode('true'))] : []),
  ];
}

/**
 * A statement with no derivative, as one action. Only a loop or a switch brings a jump out of it here,
 * and that leaves by `break`, through as many of them as it lies in.
 */
export function wholeStatement(scope: Scope, statement: Statement): Action {
  const { code, frame } = scope;
  const written = new Set<Variable>();
  const write = (node: Node, escaping: number): string => {
    if (!code.behaviors.may(node, escaping)) return frame.write(node);
    if (isJump(node)) {
      const actions = jumpActions(scope, node);
      for (const { replaces } of actions) if (replaces) written.add(replaces);
      return `{ ${actions.map((it) => it.code).join(' ')} break; }`;
    }
    const caught =
      node.kind === 'loop' ? May.break | May.continue : node.kind === 'switch' ? May.break : 0;
    const text = rewriteChildren(code.code, node, (child) => write(child, escaping & ~caught));
    if (!caught || node === statement) return text;
    const made = KINDS.filter((kind) => code.behaviors.may(node, escaping & May[kind]));
    return `{ ${text} if ${made.map((kind) => scope.flags[kind]?.name).join(' | ')} { break; } }`;
  };
  const whole = frame.codeOf(statement, `${write(statement, JUMP)};`);
  const jumps = [...written].map((variable) => ({ variable }));
  const isReplacement = statement.kind === 'assignment' && statement.operator === '=';
  const replaces =
    isReplacement && statement.target ? frame.variableOf(statement.target) : undefined;
  const copies =
    replaces && statement.kind === 'assignment' && statement.value
      ? frame.variableOf(statement.value)
      : undefined;
  const flags = jumps.filter(({ variable }) => variable !== scope.result);
  return {
    ...whole,
    kind: 'action',
    reads: [...whole.reads, ...flags],
    writes: [...whole.writes, ...jumps],
    replaces,
    copies,
  };
}
