// Columns have fixed widths, so that each row can be printed as soon as it is measured.
import { describeStages } from '../stage-times.js';
import type { Ratios, SideResult } from './measure.js';
import { engineSceneNames } from './scene-list.js';
import { geometricMeans, passingRatios, type SceneResult } from './summary.js';

const nameWidth = Math.max(...engineSceneNames.map((name) => name.length));
const columnWidth = 9;

/** Each has three columns: the two sides and their ratio. */
const measures: { name: keyof Ratios; title: string; format(side: SideResult): string }[] = [
  { name: 'firstFrame', title: 'First frame, ms', format: (it) => it.firstFrameMs.toFixed(0) },
  {
    name: 'steadyFrame',
    title: 'Steady frame, ms',
    format: (it) => it.steadyFrame.medianMs.toFixed(1),
  },
  { name: 'commands', title: 'Commands', format: (it) => String(it.commands.total) },
];

function line(name: string, cells: string[], width = columnWidth): string {
  return name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(width)).join('');
}

export const tableHeader: string = [
  line(
    '',
    measures.map(({ title }) => title),
    3 * columnWidth,
  ),
  line('Scene', [...measures.flatMap(() => ['Native', 'fragops', 'Ratio']), '  Differing']),
].join('\n');

function remarks({ failure, knownFailure, ratios }: SceneResult): string[] {
  if (!failure) {
    return knownFailure && ratios ? ['It passes, but is marked as a known failure.'] : [];
  }
  const [cause] = failure.split('\n');
  return [`FAILS. ${cause}`, ...(knownFailure ? [`Known: ${knownFailure}`] : [])];
}

export function tableRow(result: SceneResult): string {
  const { scene, native, fragops, ratios, comparison } = result;
  const cells = measures.flatMap(({ name, format }) => [
    ...[native, fragops].map((side) => (side ? format(side) : '-')),
    ratios?.[name].toFixed(2) ?? '-',
  ]);
  const differing = comparison ? `${(100 * comparison.differingShare).toFixed(2)}%` : '-';
  const stages = Object.entries({ native, fragops }).flatMap(([name, side]) =>
    side?.stages ? [`${name}: ${describeStages(side.stages)}`] : [],
  );
  const row = line(scene, [...cells, differing.padStart(11)]);
  return [row, ...stages, ...remarks(result)].join('\n  ');
}

export function tableFooter(results: SceneResult[]): string {
  const means = geometricMeans(results);
  const legend =
    'A first frame starts with the engine, in a new process with no shader cache. Steady frames are\n' +
    'medians. Commands are the dispatches, draws, copies and clears of one. Differing counts pixels.';
  if (!means) return `\n${legend}`;
  const cells = measures.flatMap(({ name }) => ['', '', means[name].toFixed(2)]);
  const count = `${passingRatios(results).length} of ${results.length} scenes pass`;
  return `${line('Geometric mean', cells)}\n\n${count}, and only those are in the means.\n${legend}`;
}
