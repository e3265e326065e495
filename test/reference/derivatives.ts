import { hull, subtract, toFloat32, type Interval } from './interval.js';
import type { FragmentInput } from './shader.js';

/** An expression of a shader, which can be evaluated in any lane of the quad. */
type Expression = (lane: FragmentInput) => Interval;

const alongRow = (input: FragmentInput, value: Expression, row: number) =>
  toFloat32(subtract(value(input.lane(1, row)), value(input.lane(0, row))));

const alongColumn = (input: FragmentInput, value: Expression, column: number) =>
  toFloat32(subtract(value(input.lane(column, 1)), value(input.lane(column, 0))));

export const dpdxFine = (input: FragmentInput, value: Expression): Interval =>
  alongRow(input, value, input.placeInQuad.y);

export const dpdyFine = (input: FragmentInput, value: Expression): Interval =>
  alongColumn(input, value, input.placeInQuad.x);

/** A coarse derivative may come from either row. */
export const dpdxCoarse = (input: FragmentInput, value: Expression): Interval =>
  hull(alongRow(input, value, 0), alongRow(input, value, 1));

/** A coarse derivative may come from either column. */
export const dpdyCoarse = (input: FragmentInput, value: Expression): Interval =>
  hull(alongColumn(input, value, 0), alongColumn(input, value, 1));
