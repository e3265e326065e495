import { clamp } from '../math.js';
import {
  checkLength,
  checkList,
  checkMembers,
  checkNumber,
  checkOneOf,
  isList,
} from '../validation/checks.js';
import { checkSize } from '../validation/values.js';
import type { SampleGrid, SampleLocation } from './draw-state.js';

// prettier-ignore
const STANDARD: Readonly<Record<number, readonly SampleLocation[]>> = {
  1: [[8, 8]],
  2: [[12, 12], [4, 4]],
  4: [[6, 2], [14, 6], [2, 10], [10, 14]],
  8: [[9, 5], [7, 11], [13, 9], [5, 3], [3, 13], [1, 7], [11, 15], [15, 1]],
  16: [
    [9, 9], [7, 5], [5, 10], [12, 7], [3, 6], [10, 13], [13, 11], [11, 3],
    [6, 14], [8, 1], [4, 2], [2, 12], [0, 8], [15, 4], [14, 15], [1, 0],
  ],
};

export function standardSampleLocations(samples: number): readonly SampleLocation[] {
  return STANDARD[samples] ?? [];
}

/** The x and the y of samples 0 to 7, then those of samples 8 to 15, at four bits each. */
export function packSampleLocations(locations: readonly SampleLocation[]): number[] {
  const pack = (first: number, axis: 0 | 1): number =>
    locations.slice(first, first + 8).reduce((word, at, index) => word + at[axis] * 16 ** index, 0);
  return [pack(0, 0), pack(0, 1), pack(8, 0), pack(8, 1)];
}

function checkLocation(path: string, value: unknown): SampleLocation {
  const { x, y } = isList(value) ? {} : checkMembers(path, value, ['x', 'y']);
  const coordinates = checkList(path, isList(value) ? value : [x, y], (at, item) =>
    clamp(Math.round(checkNumber(at, item) * 16), 0, 15),
  );
  checkLength(path, coordinates, 2, 2);
  return coordinates as [number, number];
}

export function checkSampleLocations(path: string, value: unknown): SampleGrid {
  const { gridSize, locations } = checkMembers(path, value, ['gridSize', 'locations']);
  return {
    size: checkSize(`${path}.gridSize`, gridSize, (at, side) => checkOneOf(at, side, [1, 2, 4, 8])),
    locations: checkList(`${path}.locations`, locations, checkLocation),
  };
}
