// Numbers and counts, for people to read.

export function formatNumber(value: number, digits = 4): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

/** The fewest digits that give the same 32-bit float again. */
export function formatExactly(value: number): string {
  let digits = 1;
  while (digits < 9 && Math.fround(Number(formatNumber(value, digits))) !== value) digits++;
  return formatNumber(value, digits);
}

/** With the digits that it takes to tell unequal values apart. */
export function formatApart(...values: number[]): string[] {
  const withDigits = (digits: number): string[] => values.map((it) => formatNumber(it, digits));
  let digits = 4;
  while (digits < 9 && new Set(withDigits(digits)).size < new Set(values).size) digits++;
  return withDigits(digits);
}

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function formatMask(mask: number, sampleCount: number): string {
  return (mask & (2 ** sampleCount - 1)).toString(2).padStart(sampleCount, '0');
}

export function samplesIn(mask: number): number[] {
  return Array.from({ length: 16 }, (_, sample) => sample).filter((it) => (mask >> it) & 1);
}

/** Such as "0–2, 5", of samples in rising order. */
export function formatSamples(samples: readonly number[]): string {
  const firsts = samples.filter((it) => !samples.includes(it - 1));
  const lasts = samples.filter((it) => !samples.includes(it + 1));
  return firsts.map((first, run) => [...new Set([first, lasts[run]])].join('–')).join(', ');
}
