// A matrix is a composite of its columns. Every sum and product is rounded to the operands' type.
import { range } from '../../math.js';
import { binaryOperation } from './constant-operators.js';
import { allKnown, componentsOf, composite, isScalar, scalar } from './constant.js';
import type { Constant, Scalar } from './constant.js';

type Columns = readonly (readonly Scalar[])[];

/** Undefined for what has not a matrix's shape. */
export function columnsOf(constant: Constant | undefined): Columns | undefined {
  if (!constant || isScalar(constant) || constant.depth !== 2) return undefined;
  const columns = constant.elements.length <= 4 ? constant.elements.map(componentsOf) : [undefined];
  return allKnown(columns) ? columns : undefined;
}

export function matrix(
  columns: number,
  rows: number,
  at: (column: number, row: number) => Constant | undefined,
): Constant | undefined {
  return composite(
    range(columns).map((column) => composite(range(rows).map((row) => at(column, row)))),
  );
}

/** Any binary operator, on scalars, vectors or matrices. It passes on an unknown operand. */
export function operate(
  left: Constant | undefined,
  operator: string,
  right: Constant | undefined,
): Constant | undefined {
  if (!left || !right) return undefined;
  const [leftColumns, rightColumns] = [columnsOf(left), columnsOf(right)];
  const columns = leftColumns ?? rightColumns;
  if (!columns) return binaryOperation(operator, left, right);
  if (operator !== '*' || isScalar(left) || isScalar(right)) {
    const columnOf = (it: Constant, index: number): Constant | undefined =>
      isScalar(it) ? it : it.elements[index];
    return composite(
      columns.map((_, at) => operate(columnOf(left, at), operator, columnOf(right, at))),
    );
  }
  if (!leftColumns) return composite(right.elements.map((column) => dot(left, column)));
  const rows = transpose(left);
  const transform = (vector: Constant): Constant | undefined => operate(vector, '*', rows);
  return rightColumns ? composite(right.elements.map(transform)) : transform(right);
}

export function dot(left: Constant | undefined, right: Constant | undefined): Constant | undefined {
  const [first, ...rest] = componentsOf(left && right && binaryOperation('*', left, right)) ?? [];
  return rest.reduce<Constant | undefined>((sum, product) => operate(sum, '+', product), first);
}

export function transpose(operand: Constant | undefined): Constant | undefined {
  const columns = columnsOf(operand);
  return (
    columns && matrix(columns[0]?.length ?? 0, columns.length, (row, at) => columns[at]?.[row])
  );
}

export function determinant(operand: Constant | undefined): Constant | undefined {
  const columns = columnsOf(operand);
  return columns && expandAlongFirstRow(columns);
}

function expandAlongFirstRow(columns: Columns): Constant | undefined {
  if (columns.length === 1) return columns[0]?.[0];
  return columns.reduce<Constant | undefined>(
    (sum, [top], index) => {
      const minor = columns.filter((_, other) => other !== index).map((column) => column.slice(1));
      return operate(sum, index % 2 ? '-' : '+', operate(top, '*', expandAlongFirstRow(minor)));
    },
    scalar('abstract-int', 0n),
  );
}
