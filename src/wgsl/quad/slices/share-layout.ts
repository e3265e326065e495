// Where the shares of every derivative wait, in one array of words, for the lanes to run the shader.
import { range, sum } from '../../../math.js';
import {
  concreteScalar,
  numericValue,
  spellNumeric,
  type NumericValue,
} from '../../semantics/value-types.js';
import type { Call, Declaration } from '../../syntax/ast.js';
import { calledFunction, descendantsOf } from '../../syntax/tree.js';
import type { InvocationCode } from '../invocation-code.js';
import { describeQuadBuiltin } from '../quad-builtins.js';

export const SHARES = 'user_shares';

/** Of a function, with all that it calls. */
export interface Extent {
  /** Infinite if a derivative lies in a loop, as each round would need shares of its own. */
  readonly words: number;
  /** Of its code, and of its chain of calls, once all are inlined. */
  readonly length: number;
  readonly depth: number;
}

/** Each call of a function has a stretch of the array to itself. */
export class ShareLayout {
  readonly total: Extent;
  private readonly firstWords = new Map<Call, number>();

  constructor(code: InvocationCode) {
    const extents = new Map<Declaration | undefined, Extent>();
    for (const declaration of code.quadFunctions) {
      const { body, start, end } = declaration;
      const loops = descendantsOf(body).some(
        (it) => it.kind === 'loop' && code.takesDerivative(it),
      );
      const extent = { words: loops ? Infinity : 0, length: end - start, depth: 1 };
      for (const call of code.quadCallsIn(body)) {
        this.firstWords.set(call, extent.words);
        const inner = extents.get(calledFunction(call));
        extent.words +=
          inner?.words ??
          sum(describeQuadBuiltin(code, call).shares.map(({ type }) => type.components));
        extent.length += inner?.length ?? 0;
        extent.depth = Math.max(extent.depth, 1 + (inner?.depth ?? 0));
      }
      extents.set(declaration, extent);
    }
    this.total = extents.get(code.wrapper) as Extent;
  }

  firstWordOf(call: Call): number {
    return this.firstWords.get(call) ?? 0;
  }
}

/** Each share with the expressions for its words. `base` is added to `firstWord`. */
export function withWords<Share extends { readonly type: NumericValue }>(
  shares: readonly Share[],
  firstWord: number,
  base = '',
): (Share & { readonly words: readonly string[] })[] {
  let next = firstWord;
  return shares.map((share) => ({
    ...share,
    words: range(share.type.components).map(() => `${SHARES}[${base}${next++}u]`),
  }));
}

/** An f16 waits as the f32 of the same value. */
function storedType({ scalar, components }: NumericValue): string {
  const concrete = concreteScalar(scalar);
  return spellNumeric(numericValue(concrete === 'f16' ? 'f32' : concrete, components));
}

function wordsType({ components }: NumericValue): string {
  return spellNumeric(numericValue('u32', components));
}

export function loadShare({
  type,
  words,
}: {
  readonly type: NumericValue;
  readonly words: readonly string[];
}): string {
  const stored = `bitcast<${storedType(type)}>(${wordsType(type)}(${words.join(', ')}))`;
  return type.scalar === 'f16' ? `${spellNumeric(type)}(${stored})` : stored;
}

export function storeShare(
  { type, words }: Parameters<typeof loadShare>[0],
  value: string,
): string {
  const stores = words.map(
    (word, index) => `${word} = user_words${words.length > 1 ? `[${index}]` : ''};`,
  );
  return `{ let user_words = bitcast<${wordsType(type)}>(${storedType(type)}(${value})); ${stores.join(' ')} }`;
}
