import type { CoverageModulationMode, CoverageReductionMode } from 'fragops';

export const sampleCounts = [1, 2, 4, 8, 16] as const;
export const reductions = ['merge', 'truncate'] as const;
export const modulations = ['none', 'rgb', 'alpha', 'rgba'] as const;

export interface Sampling {
  /** N: the samples that have coverage and depth. */
  samples: number;
  /** M: the samples that have colour, at most N. */
  colorSamples: number;
  reduction: CoverageReductionMode;
  modulation: CoverageModulationMode;
}

/**
 * Whether fragments arrive scaled by their share of a colour sample. Such fragments must be added
 * up: if the last one overwrote the others, every edge inside the mesh would show as a dark seam.
 */
export function weighsByCoverage(sampling: Sampling): boolean {
  const { samples, colorSamples, reduction, modulation } = sampling;
  return colorSamples < samples && reduction === 'merge' && modulation !== 'none';
}
