import type { CaseResult } from '../../bench/measure.js';
import { errorMessage } from '../../common/error-message.js';
import type { Settings } from '../catalog/benchmark.js';
import type { Report } from '../examples/benchmark.js';
import { copyOnClick } from '../page/copy.js';
import { html } from '../page/dom.js';
import { bars, card, facts, sideColors } from './figures.js';

const nameOf = ({ scene, sampleCount }: Pick<CaseResult, 'scene' | 'sampleCount'>): string =>
  `${scene.replaceAll('-', ' ')}, ${sampleCount}×`;

function resultChart(result: CaseResult): HTMLElement {
  const { problem } = result.comparison;
  const verdict = problem
    ? html('span', { class: 'wrong' }, `Not counted: ${problem}`)
    : html('span', {}, `${result.ratio.toFixed(2)} × native`);
  const times = { native: result.baseline.medianMs, fragops: result.fragops.medianMs };
  const rows = (['native', 'fragops'] as const).map((label) => {
    const value = times[label];
    return { label, value, text: `${value.toFixed(2)} ms`, color: sideColors[label] };
  });
  return html('div', { class: 'result' }, html('h3', {}, nameOf(result), verdict), bars(rows));
}

function reportChart({ geometricMean, size, results }: Report): HTMLElement[] {
  if (results.length === 0) return [];
  const summary = facts({
    'Mean of the core scenes':
      geometricMean === null ? 'none' : `${geometricMean.toFixed(2)} × native time`,
    Picture: `${size.width} × ${size.height}`,
  });
  return [card('Median time of a frame', summary, ...results.map(resultChart))];
}

/** In Markdown, for a bug tracker or a forum. */
function reportTable({ adapter, browser, size, frames, results }: Report): string {
  const names = [adapter.vendor, adapter.architecture, adapter.description].filter(Boolean);
  const rows = results.map((result) => [
    nameOf(result),
    result.baseline.medianMs.toFixed(2),
    result.fragops.medianMs.toFixed(2),
    result.comparison.problem ? 'pictures differ' : result.ratio.toFixed(2),
  ]);
  const table = [
    ['Scene', 'Native, ms', 'fragops, ms', 'Ratio'],
    ['---', '--:', '--:', '--:'],
    ...rows,
  ];
  return [
    `Adapter: ${names.join(' ') || 'unnamed'}`,
    `Browser: ${browser}`,
    `Medians of ${frames} frames at ${size.width}x${size.height}`,
    table.map((cells) => `| ${cells.join(' | ')} |`).join('\n'),
  ].join('\n\n');
}

/** The run stops, after its present case, once the panel has left the page. */
export function benchmarkPanel(currentSettings: () => Settings): Node[] {
  const start = html('button', { id: 'run', class: 'primary' }, 'Run');
  const copy = html('button', { id: 'copy-result', disabled: true }, 'Copy as JSON');
  const copyTable = html('button', { id: 'copy-table', disabled: true }, 'Copy as a table');
  const progress = html('progress', { value: 0, 'aria-label': 'Cases done' });
  const status = html(
    'p',
    { id: 'run-status', role: 'status' },
    'Keep this tab in front while it runs.',
  );
  const chart = html('div');
  let phase: 'idle' | 'running' | 'stopping' = 'idle';
  let latest: Report | undefined;

  const run = async (): Promise<string> => {
    const { runBenchmark } = await import('../examples/benchmark.js');
    for await (const { report, total, next } of runBenchmark(currentSettings())) {
      latest = report;
      Object.assign(progress, { max: total, value: report.results.length });
      chart.replaceChildren(...reportChart(report));
      copy.disabled = copyTable.disabled = report.results.length === 0;
      if (!next) break;
      if (phase === 'stopping' || !chart.isConnected) return 'Stopped.';
      status.textContent = `Case ${report.results.length + 1} of ${total}: ${nameOf(next)}`;
    }
    return 'Done.';
  };

  const runOrStop = async (): Promise<void> => {
    if (phase !== 'idle') {
      [phase, status.textContent] = ['stopping', 'Stopping after this case…'];
      return;
    }
    [phase, start.textContent, status.textContent] = ['running', 'Stop', 'Starting…'];
    status.textContent = await run().catch(
      (error: unknown) => `The run failed. ${errorMessage(error)} Try again, or a smaller size.`,
    );
    [phase, start.textContent] = ['idle', 'Run again'];
  };

  start.addEventListener('click', () => void runOrStop());
  copyOnClick(copy, () => JSON.stringify(latest, null, 2));
  copyOnClick(copyTable, () => reportTable(latest as Report));
  return [
    card(
      'On this machine',
      html('div', { class: 'actions' }, start, copyTable, copy),
      progress,
      status,
    ),
    chart,
  ];
}
