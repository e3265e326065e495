// What a quad works out from its four lanes' operands, and how each lane makes its result of that.
import type { NumericValue } from '../semantics/value-types.js';
import type { Expression } from '../syntax/ast.js';

/** A value in each lane. Lanes 0 and 1 lie above 2 and 3. */
export type Lanes = readonly [string, string, string, string];
export type WriteExpression = (expression: Expression) => string;

export interface Share {
  readonly type: NumericValue;
  readonly value: (operands: Lanes, write: WriteExpression) => string;
}

export interface QuadBuiltin {
  readonly operand: Expression;
  readonly operandType: NumericValue;
  /** A coarse difference does without the last lane. */
  readonly laneCount: 3 | 4;
  readonly shares: readonly Share[];
  readonly result: (shares: readonly string[], write: WriteExpression) => string;
  /** Of the result alone. */
  readonly cost: number;
}
