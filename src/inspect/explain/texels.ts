// Turns a target's stored samples into values, and into colours for a screen.
import type { PixelContents, SampleArray } from 'fragops';
import { clamp } from '../../math.js';
import type { PassRecord, TargetRecord } from '../record-types.js';

export type Rgb = readonly [number, number, number];

export const NAN_COLOR: Rgb = [255, 0, 255];
export const INFINITY_COLOR: Rgb = [0, 255, 255];

export function targetName({ aspect, location }: TargetRecord): string {
  return { color: `Colour ${location}`, depth: 'Depth', stencil: 'Stencil' }[aspect];
}

/** The first whose picture is not one flat colour, as that of a shadow map's colour target is. */
export function mainTarget({ targets }: PassRecord): TargetRecord | undefined {
  const varies = ({ thumbnail: { data }, components }: TargetRecord): boolean =>
    data.some(
      (it, at) => components[at % components.length] !== 'a' && it !== data[at % components.length],
    );
  return targets.find(varies) ?? targets[0];
}

export function contentsOf(target: TargetRecord, pixel: PixelContents): SampleArray | null {
  return target.aspect === 'color'
    ? (pixel.colors[target.location ?? 0] ?? null)
    : pixel[target.aspect];
}

/** Reads the samples of one target. `index` counts the samples of `data`. */
export class Texels {
  /** What is shown as black and as white, where the format does not say. */
  readonly range: [number, number] | undefined;
  readonly #order: number[];
  readonly #unit: number[] | null;
  readonly #isLinear: boolean;

  constructor(readonly target: TargetRecord) {
    const { components, unit, aspect, format } = target;
    this.#order = [...'rgbads'].map((it) => components.indexOf(it)).filter((it) => it >= 0);
    this.#unit = unit;
    this.#isLinear = aspect === 'color' && format.endsWith('float');
    this.range = unit || this.#isLinear ? undefined : rangeOf(target);
  }

  /** Red first, and a normalized format from 0 to 1. An sRGB format's values stay encoded. */
  values(data: SampleArray, index: number): number[] {
    const first = index * this.#order.length;
    return this.#order.map((at) => {
      const [stored, unit] = [data[first + at] as number, this.#unit?.[at]];
      return unit ? Math.max(stored / unit, -1) : stored;
    });
  }

  /** Without alpha. A single component is grey. */
  color(data: SampleArray, index: number): Rgb {
    const values = this.values(data, index);
    if (values.some(Number.isNaN)) return NAN_COLOR;
    if (!values.every(Number.isFinite)) return INFINITY_COLOR;
    const [red = 0, green = red, blue = values.length > 1 ? 0 : red] = values;
    return [this.#level(red), this.#level(green), this.#level(blue)];
  }

  #level(value: number): number {
    const [low, high] = this.range ?? [0, 1];
    const share = clamp((value - low) / (high - low), 0, 1);
    return Math.round(255 * (this.#isLinear ? share ** (1 / 2.2) : share));
  }
}

/** A cleared depth of 0 or 1 is left out, or the scene would be one flat grey. */
function rangeOf({ aspect, thumbnail, patch }: TargetRecord): [number, number] {
  let [low, high] = aspect === 'depth' ? [Infinity, -Infinity] : [0, 1];
  for (const { data } of [thumbnail, patch]) {
    for (const value of data) {
      if (!Number.isFinite(value) || (aspect === 'depth' && (value === 0 || value === 1))) continue;
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  return low < high ? [low, high] : [0, 1];
}

const made = new WeakMap<TargetRecord, Texels>();

export function texelsOf(target: TargetRecord): Texels {
  const texels = made.get(target) ?? new Texels(target);
  made.set(target, texels);
  return texels;
}
