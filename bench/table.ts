// Columns have fixed widths, so that each row can be printed as soon as it is measured.
import type { CaseResult } from './measure.js';
import { sceneNames } from './scene-list.js';

const nameWidth = Math.max(...sceneNames.map((name) => name.length));
const columnWidth = 11;

function line(name: string, cells: string[]): string {
  return name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(columnWidth)).join('');
}

function percent(share: number, digits: number): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export const tableHeader: string = line('Scene', [
  'Samples',
  'Native ms',
  'Spread',
  'fragops ms',
  'Spread',
  'Ratio',
  'Differing',
]);

export function tableRow(result: CaseResult): string {
  const { scene, sampleCount, native, fragops, ratio, comparison } = result;
  const timings = [native, fragops].flatMap(({ medianMs, spread }) => [
    medianMs.toFixed(1),
    percent(spread, 0),
  ]);
  const differing = comparison.problem ? 'WRONG' : percent(comparison.differingShare, 2);
  return line(scene, [`${sampleCount}x`, ...timings, ratio.toFixed(2), differing]);
}

export const tableLegend =
  'Times are medians. Spread is the interquartile range over the median. Differing counts pixels.';
