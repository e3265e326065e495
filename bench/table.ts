// Columns have fixed widths, so that each row can be printed as soon as it is measured.
import type { CaseResult } from './measure.js';
import { sceneNamed, sceneNames } from './scene-list.js';
import { describeStages } from './stage-times.js';

const nameWidth = Math.max(...sceneNames.map((name) => name.length));
const columnWidth = 12;

function line(name: string, cells: string[]): string {
  return name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(columnWidth)).join('');
}

function percent(share: number, digits: number): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export const tableHeader: string = line('Scene', [
  'Samples',
  'Baseline ms',
  'Spread',
  'fragops ms',
  'Spread',
  'Ratio',
  'Differing',
]);

export function tableRow(result: CaseResult): string {
  const { scene, sampleCount, baseline, fragops, ratio, comparison, stages } = result;
  const timings = [baseline, fragops].flatMap(({ medianMs, spread }) => [
    medianMs.toFixed(1),
    percent(spread, 0),
  ]);
  const differing = comparison.problem ? 'WRONG' : percent(comparison.differingShare, 2);
  const against = sceneNamed(scene).baseline;
  const row = line(scene, [`${sampleCount}x`, ...timings, ratio.toFixed(2), differing]);
  return (
    row + (against ? `  against ${against}` : '') + (stages ? `\n  ${describeStages(stages)}` : '')
  );
}

export const tableLegend =
  'The baseline is the native pipeline, unless named. Times are medians. Spread is the interquartile\n' +
  'range over the median. Differing counts pixels.';
