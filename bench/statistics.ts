export interface Timing {
  medianMs: number;
  /** The interquartile range, as a share of the median. */
  spread: number;
  framesMs: number[];
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)] ?? NaN;
  const above = sorted[Math.ceil(position)] ?? NaN;
  return below + (above - below) * (position % 1);
}

export function summarize(framesMs: number[]): Timing {
  const medianMs = quantile(framesMs, 0.5);
  const spread = (quantile(framesMs, 0.75) - quantile(framesMs, 0.25)) / medianMs;
  return { medianMs, spread, framesMs };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
