// Turns the text of a command's flags into values. Errors name the flag and what it allows.
import type { Size } from '../common/picture.js';

export function readChoice<Value extends string | number>(
  flag: string,
  text: string,
  choices: readonly Value[],
): Value {
  const value = choices.find((choice) => String(choice) === text);
  if (value === undefined) {
    throw new Error(`--${flag} is "${text}", but must be one of ${choices.join(', ')}.`);
  }
  return value;
}

export function readCount(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) {
    throw new Error(`--${flag} is "${text}", but must be a whole number above 0.`);
  }
  return Number(text);
}

/** WebGPU's default `maxTextureDimension2D`. */
const maxSide = 8192;

/** Reads "640x480", or "512" for a square. */
export function readSize(flag: string, text: string): Size {
  const match = /^(\d+)(?:x(\d+))?$/i.exec(text);
  const width = Number(match?.[1]);
  const height = Number(match?.[2] ?? width);
  if (![width, height].every((side) => side >= 1 && side <= maxSide)) {
    throw new Error(
      `--${flag} is "${text}", but must be WIDTHxHEIGHT or one number, each from 1 to ${maxSide}.`,
    );
  }
  return { width, height };
}
