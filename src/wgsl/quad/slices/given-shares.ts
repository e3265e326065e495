// The functions that reach a derivative, for a real lane whose quad has found its shares.
import { DISCARDED, PAST_DERIVATIVES } from '../../emit/invocation-state.js';
import { May } from '../../semantics/behaviors.js';
import type { Call, FunctionDeclaration, Node } from '../../syntax/ast.js';
import { calledFunction, declarationOf, rewriteChildren } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { describeQuadBuiltin } from '../quad-builtins.js';
import { loadShare, withWords, type ShareLayout } from './share-layout.js';

/** A last parameter, which says where the shares of this call start. Inlining makes it a constant. */
const FIRST_WORD = 'user_first_word';

export function writeWithGivenShares(
  code: InvocationCode,
  layout: ShareLayout,
  declaration: FunctionDeclaration,
): string {
  const { name, parameters, returnType, body } = declaration;
  const isWrapper = declaration === code.wrapper;
  const base = isWrapper ? '' : `${FIRST_WORD} + `;
  const exit = returnType ? `return ${code.briefType(returnType)}();` : 'return;';

  const writeQuadCall = (call: Call): string => {
    const firstWord = layout.firstWordOf(call);
    if (calledFunction(call)) {
      return `${call.callee.name}(${[...call.arguments.map((it) => code.textOf(it)), `${base}${firstWord}u`].join(', ')})`;
    }
    const { shares, result } = describeQuadBuiltin(code, call);
    return result(withWords(shares, firstWord, base).map(loadShare), (it) => code.textOf(it));
  };
  const write = (node: Node, mayLeave: boolean): string => {
    if (node.kind === 'call' && code.behaviors.does(node, May.takeDerivative))
      return writeQuadCall(node);
    // The lane serves no other, so it stops as soon as it has discarded.
    const flag = node.kind === 'assignment' ? declarationOf(node.target)?.name.name : undefined;
    if (flag === PAST_DERIVATIVES) return `${flag} = true`;
    if (flag === DISCARDED && mayLeave) return `${code.textOf(node)}; if true { ${exit} }`;
    return rewriteChildren(code.code, node, (it) =>
      write(it, mayLeave && node.kind !== 'continuing'),
    );
  };
  const list = [
    ...parameters.map((it) => code.textOf(it)),
    ...(isWrapper ? [] : [`${FIRST_WORD}: u32`]),
  ];
  return `fn ${name.name}(${list.join(', ')})${returnType ? ` -> ${code.textOf(returnType)}` : ''} ${write(body, !isWrapper)}`;
}
