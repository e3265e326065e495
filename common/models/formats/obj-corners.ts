// The "vt" and "vn" of a face's corners. A fault in them costs a texture or a normal, not the model.
import { noVector, type CornerVectors } from '../corner-vectors.js';
import { parseNumber, type Line } from '../lines.js';

/** NaN where the word is no number. */
export function numberAt({ words }: Line, index: number, missing = NaN): number {
  const word = words[index];
  return word === undefined ? missing : (parseNumber(word) ?? NaN);
}

/**
 * What each corner has after its first or second slash. A negative index counts back from the vectors
 * that have been read so far. Undefined unless every corner has one.
 */
export function cornerIndices(
  corners: string[][],
  slashes: 1 | 2,
  { count }: CornerVectors,
): number[] | undefined {
  if (!corners.every((corner) => corner[slashes])) return undefined;
  return corners.map((corner) => {
    const index = parseInt(corner[slashes] ?? '', 10) || 0;
    return index < 0 ? Math.max(count + index, noVector) : index - 1;
  });
}

export function allExist(indices: number[], { count }: CornerVectors): boolean {
  return indices.every((index) => index >= 0 && index < count);
}
