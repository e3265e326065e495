import { convert, unify, zeroValue } from './constant-conversions.js';
import { columnsOf, matrix } from './constant-matrices.js';
import { allKnown, commonFloatType, componentsOf, composite, scalar } from './constant.js';
import type { Constant, ConstantType } from './constant.js';
import { MATRIX_TYPE, VECTOR_TYPE } from './predeclared.js';
import type { MemoryType } from './types.js';

export function construct(type: MemoryType, operands: readonly Constant[]): Constant | undefined {
  const [first] = operands;
  if (!first) return zeroValue(type);
  if (type.kind === 'struct') {
    if (operands.length !== type.members.size) return undefined;
    const members = [...type.members.values()].map((member, index) => {
      const operand = operands[index];
      return operand && convert(operand, member.type);
    });
    return composite(members, type.members);
  }
  if (type.kind === 'array') return composite(operands.map((it) => convert(it, type.element)));
  if (type.kind === 'matrix' && type.element.kind === 'numeric') {
    return matrixOf(type.count ?? 0, type.element.components, type.element.scalar, operands);
  }
  if (type.kind !== 'numeric') return undefined;
  const value = type.components > 1 ? vectorOf(type.components, operands) : first;
  return value && convert(value, type);
}

/** A constructor with no template arguments, which takes its type from its operands. */
export function constructInferred(
  name: string,
  operands: readonly Constant[],
): Constant | undefined {
  if (name === 'array') return composite(unify(operands));
  const [, size] = VECTOR_TYPE.exec(name) ?? [];
  if (size) {
    return vectorOf(
      Number(size),
      operands.length > 0 ? unify(operands) : [scalar('abstract-int', 0n)],
    );
  }
  const [, columns, rows] = MATRIX_TYPE.exec(name) ?? [];
  if (!columns) return undefined;
  return matrixOf(Number(columns), Number(rows), commonFloatType(operands), operands);
}

function vectorOf(size: number, operands: readonly Constant[]): Constant | undefined {
  const parts = operands.map(componentsOf);
  const scalars = allKnown(parts) ? parts.flat() : [];
  return composite(Array.from({ length: size }, (_, i) => scalars[scalars.length > 1 ? i : 0]));
}

/** From another matrix, from columns, or from scalars. */
function matrixOf(
  columns: number,
  rows: number,
  type: ConstantType,
  operands: readonly Constant[],
): Constant | undefined {
  const parts = columnsOf(operands[0]) ?? operands.map(componentsOf);
  const scalars = allKnown(parts) ? parts.flat() : [];
  return matrix(columns, rows, (column, row) => {
    const component = scalars[column * rows + row];
    return component && scalar(type, component.value);
  });
}
