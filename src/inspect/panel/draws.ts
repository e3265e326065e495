// Every draw of the frame, the costliest first.
import { sum } from '../../math.js';
import { drawName } from '../explain/draw-state.js';
import { counted, formatCount } from '../explain/numbers.js';
import type { DrawStatistics, FrameRecord } from '../record-types.js';
import { button, html, paged, setChildren, styled } from './dom.js';

interface Row extends DrawStatistics {
  pass: number;
  draw: number;
  name: string;
  cost: number;
}

type Column = 'cost' | keyof DrawStatistics;

const COLUMNS: [Column, heading: string, meaning: string][] = [
  ['cost', 'Cost', "Its share of the frame's primitives, fragments and shader runs"],
  ['primitives', 'Primitives', 'Of all its instances'],
  ['culledPrimitives', 'Culled', 'Primitives that were dropped whole'],
  ['fragments', 'Fragments', 'What rasterization made, before any test'],
  ['fragmentShaderInvocations', 'Shaded', 'Runs of the fragment shader'],
  ['samplesPassed', 'Passed', 'Samples that passed every test'],
];

function rowsOf({ passes }: FrameRecord): Row[] {
  return passes.flatMap(({ draws }, pass) =>
    draws.map((record, draw) => {
      const { primitives, fragments, fragmentShaderInvocations } = record.statistics;
      const cost = primitives + fragments + fragmentShaderInvocations;
      return { ...record.statistics, pass, draw, name: drawName(record), cost };
    }),
  );
}

function rowElement(row: Row, totalCost: number, onPass: (index: number) => void): HTMLElement {
  const share = `${((100 * row.cost) / totalCost).toFixed(1)}%`;
  const place = button(
    { class: 'link' },
    () => onPass(row.pass),
    `pass ${row.pass} · draw ${row.draw}`,
  );
  return html(
    'tr',
    {},
    html('th', { scope: 'row' }, html('span', { class: 'name' }, row.name), place),
    styled(html('td', { class: 'cost' }, share), { '--share': share }),
    ...COLUMNS.slice(1).map(([column]) => html('td', {}, formatCount(row[column]))),
  );
}

export function drawTable(record: FrameRecord, onPass: (index: number) => void): HTMLElement {
  const rows = rowsOf(record);
  const totalCost = sum(rows.map(({ cost }) => cost)) || 1;
  const filter = html('input', {
    type: 'search',
    placeholder: 'Filter by label',
    'aria-label': 'Filter by label',
  });
  const [count, body, more] = [html('span', { class: 'muted' }), html('tbody'), html('div')];
  let sortedBy: Column = 'cost';

  const headings = COLUMNS.map(([column, heading, title]) =>
    html(
      'th',
      { scope: 'col' },
      button({ class: 'link', title }, () => update(column), heading),
    ),
  );
  function update(column: Column): void {
    sortedBy = column;
    COLUMNS.forEach(([it], index) =>
      headings[index]?.setAttribute('aria-sort', it === column ? 'descending' : 'none'),
    );
    const wanted = filter.value.toLowerCase();
    const shown = rows.filter(({ name }) => name.toLowerCase().includes(wanted));
    shown.sort((a, b) => b[column] - a[column]);
    count.textContent = counted(shown.length, 'draw');
    setChildren(body);
    setChildren(
      more,
      paged(body, shown, (row) => rowElement(row, totalCost, onPass)),
    );
  }
  filter.addEventListener('input', () => update(sortedBy));
  update(sortedBy);

  const head = html('thead', {}, html('tr', {}, html('th', { scope: 'col' }, 'Draw'), ...headings));
  return html(
    'div',
    { class: 'stack' },
    html('div', { class: 'row' }, filter, count),
    html(
      'div',
      { class: 'scroll' },
      html('table', { class: 'draws', 'aria-label': 'Draws' }, head, body),
    ),
    more,
  );
}
