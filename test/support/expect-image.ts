import { expect } from 'chai';
import type { Rectangle } from 'fragops';
import type { Size } from './scene.js';

export interface ImageOptions {
  /** Default 1. */
  samples?: number;
  /** Default 0. */
  tolerance?: number;
  /** Names the case in a failure. */
  label?: string;
}

/** One number for each component of a sample. */
export type SampleValue = number | boolean | readonly number[];

/** Compares every sample with a rule, and names the first one that differs. */
export function expectImage(
  actual: ArrayLike<number>,
  [width, height]: Size,
  expectedAt: (x: number, y: number, sample: number) => SampleValue,
  { samples = 1, tolerance = 0, label = 'The image' }: ImageOptions = {},
): void {
  let index = 0;
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    for (let sample = 0; sample < samples; sample++) {
      const value = expectedAt(x, y, sample);
      const expected = typeof value === 'object' ? value : [Number(value)];
      const differs = (component: number, offset: number) =>
        !(Math.abs(actual[index + offset]! - component) <= tolerance);
      if (expected.some(differs)) {
        const found = expected.map((_, offset) => actual[index + offset]);
        expect.fail(`${label} has ${found} at (${x}, ${y}), sample ${sample}, and not ${expected}`);
      }
      index += expected.length;
    }
  }
  expect(actual.length, `${label}: its length`).to.equal(index);
}

export const rectangle = (x: number, y: number, width: number, height: number): Rectangle => ({
  x,
  y,
  width,
  height,
});

export const isInside = (area: Rectangle, x: number, y: number): boolean =>
  x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;

export const hasBit = (mask: number, bit: number): boolean => ((mask >>> bit) & 1) === 1;

export const listOf = <Item>(length: number, itemAt: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, index) => itemAt(index));
