// Values as elements, with NaN and the infinities marked.
import type { SampleArray } from 'fragops';
import { formatExactly, formatNumber, formatSamples } from '../explain/numbers.js';
import { texelsOf, type Rgb } from '../explain/texels.js';
import type { TargetRecord } from '../record-types.js';
import { html, styled } from './dom.js';

export function cssColor(color: Rgb): string {
  return `rgb(${color.join(' ')})`;
}

export function swatch(color: Rgb): HTMLElement {
  return styled(html('i', { class: 'swatch' }), { background: cssColor(color) });
}

/** Each is rounded, and has all its digits as its tooltip. */
export function numbers(values: readonly number[], format = formatNumber): HTMLElement {
  const items = values.map((value) =>
    Number.isFinite(value)
      ? html('span', { title: formatExactly(Math.fround(value)) }, format(value))
      : html('mark', {}, String(value)),
  );
  return html('code', {}, ...items.flatMap((it, index) => (index > 0 ? [', ', it] : it)));
}

export function sampleValue(target: TargetRecord, data: SampleArray, index: number): HTMLElement {
  const texels = texelsOf(target);
  const values = texels.values(data, index);
  if (target.aspect !== 'color') return numbers(values, formatExactly);
  return html('span', { class: 'sample' }, swatch(texels.color(data, index)), numbers(values));
}

/** A row for each set of samples that `keyOf` finds alike: their numbers, and the first of them. */
export function alikeSamples(
  count: number,
  keyOf: (sample: number) => unknown[],
): [string, number][] {
  const groups = new Map<string, number[]>();
  for (let sample = 0; sample < count; sample++) {
    const key = keyOf(sample).join();
    groups.set(key, [...(groups.get(key) ?? []), sample]);
  }
  return Array.from(groups.values(), (it) => [formatSamples(it), it[0] as number]);
}
