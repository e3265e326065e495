/** What a scene leaves behind, and how far two drivers may disagree on it. */
import type { SampleArray } from 'fragops';
import { COLOR_FORMATS, DEPTH_FORMATS } from '../../reference/framebuffer/formats.js';
import type { Aspect } from '../../support/scene.js';

export interface Tolerance {
  absolute: number;
  /** A share of the larger value. */
  relative: number;
}

export interface Reading {
  label: string;
  /** Joined by commas, since JSON has no NaN and no infinity. */
  values: string;
  tolerance: Tolerance;
}

export const EXACT: Tolerance = { absolute: 0, relative: 0 };
export const FLOAT_32: Tolerance = { absolute: 2 ** -20, relative: 2 ** -20 };

export function toleranceOf(format: GPUTextureFormat, aspect: Aspect): Tolerance {
  if (aspect === 'stencil') return EXACT;
  if (aspect === 'depth') {
    return DEPTH_FORMATS[format]!.bits === 16 ? { absolute: 1 / 65_000, relative: 0 } : FLOAT_32;
  }
  const { type, bits } = COLOR_FORMATS[format]!;
  if (type === 'uint' || type === 'sint') return EXACT;
  if (type === 'ufloat') return { ...FLOAT_32, relative: 2 ** -5 };
  if (type === 'float') return bits[0] === 16 ? { ...FLOAT_32, relative: 2 ** -10 } : FLOAT_32;
  return { absolute: 1, relative: 0 };
}

export const reading = (
  label: string,
  values: number[] | SampleArray,
  tolerance = EXACT,
): Reading => ({ label, values: values.join(), tolerance });

/** Says where two readings differ by more than their tolerance. */
export function disagreement(first: Reading, second: Reading): string[] {
  const [a, b] = [first, second].map(({ values }) => values.split(',').map(Number)) as number[][];
  if (a!.length !== b!.length) return [`${first.label}: ${a!.length} and ${b!.length} values`];
  const { absolute, relative } = first.tolerance;
  const apart = a!.flatMap((value, at) => {
    const other = b![at]!;
    const allowed = Math.max(absolute, relative * Math.max(Math.abs(value), Math.abs(other)));
    const isNear = Number.isFinite(allowed) && Math.abs(value - other) <= allowed;
    return isNear || Object.is(value, other) ? [] : [`entry ${at} is ${value} and ${other}`];
  });
  return apart.length > 0 ? [`${first.label}: ${apart.length} differ; ${apart[0]}`] : [];
}
