// Checks for the small values that descriptors and commands share.
import type { Rectangle } from '../api/pipeline-descriptor.js';
import {
  checkInteger,
  checkLength,
  checkList,
  checkMembers,
  checkNumber,
  isList,
  MAX_I32,
} from './checks.js';
import { refuse } from './error.js';

export type Color = readonly [number, number, number, number];

/** The rules for a negative corner (one, or one per axis), and for a far corner out of range in x and y. */
export type RectangleVuids = readonly [
  negative: string | readonly [string, string],
  farX: string,
  farY: string,
];

export function checkRectangle(path: string, value: unknown, vuids?: RectangleVuids): Rectangle {
  const given = checkMembers(path, value, ['x', 'y', 'width', 'height']);
  const [negativeX, negativeY = negativeX] = [vuids?.[0]].flat();
  const x = checkInteger(`${path}.x`, given.x, 0, MAX_I32, negativeX);
  const y = checkInteger(`${path}.y`, given.y, 0, MAX_I32, negativeY);
  const width = checkInteger(`${path}.width`, given.width, 0, MAX_I32 - x, vuids?.[1]);
  const height = checkInteger(`${path}.height`, given.height, 0, MAX_I32 - y, vuids?.[2]);
  return { x, y, width, height };
}

export function checkRectangleWithin(
  path: string,
  rectangle: Rectangle,
  size: { readonly width: number; readonly height: number },
  vuids: readonly string[] = [],
): Rectangle {
  const right = rectangle.x + rectangle.width;
  const bottom = rectangle.y + rectangle.height;
  if (right > size.width) refuse(`${path}: x + width`, right, `at most ${size.width}`, vuids[0]);
  if (bottom > size.height)
    refuse(`${path}: y + height`, bottom, `at most ${size.height}`, vuids[1]);
  return rectangle;
}

export function checkSize(
  path: string,
  value: unknown,
  checkSide: (path: string, side: unknown) => number,
): [number, number] {
  if (!isList(value)) {
    const { width, height } = checkMembers(path, value, ['width', 'height']);
    return [checkSide(`${path}.width`, width), checkSide(`${path}.height`, height)];
  }
  const sides = checkList(path, value, checkSide);
  checkLength(path, sides, 2, 2);
  return sides as [number, number];
}

export function checkColor(path: string, value: unknown): Color {
  if (isList(value)) {
    const components = checkList(path, value, (at, item) => checkNumber(at, item));
    checkLength(path, components, 4, 4);
    return components as unknown as Color;
  }
  const given = checkMembers(path, value, ['r', 'g', 'b', 'a']);
  const component = (name: keyof typeof given): number =>
    checkNumber(`${path}.${name}`, given[name]);
  return [component('r'), component('g'), component('b'), component('a')];
}
