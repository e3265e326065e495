// A pixel's trace: a table of its fragments, and the masks of the one that is selected.
import type { FragmentOperation, PixelTrace, TracedFragment } from 'fragops';
import { html, svg } from '../page/dom.js';
import type { Frame } from '../player/stage.js';
import { card, note } from './figures.js';
import { sampleLocations } from './sample-locations.js';

export interface TracedPass {
  /** A name for each draw call. */
  draws: string[];
  samples: number;
  colorSamples: number;
}

const nameOf = (operation: FragmentOperation): string =>
  operation
    .replace(/-test$/, '')
    .replaceAll('-', ' ')
    .replace('color', 'colour');

const bits = (mask: number, count: number): string => mask.toString(2).padStart(count, '0');

/** A pixel with a dot for each sample: kept, just removed, or absent. */
function maskPicture(mask: number, before: number, count: number): SVGElement {
  const dots = sampleLocations(count).map(({ x, y }, sample) => {
    const has = (it: number): boolean => ((it >> sample) & 1) === 1;
    const fate = has(mask) ? 'kept' : has(before) ? 'removed' : 'absent';
    return svg('circle', { cx: x, cy: y, r: 0.095, class: fate });
  });
  return svg('svg', { viewBox: '-0.1 -0.1 1.2 1.2', 'aria-hidden': 'true' }, ...dots);
}

function maskSteps({ coverage, operations }: TracedFragment, pass: TracedPass): HTMLElement[] {
  const step = (name: string, mask: number, before: number, count: number): HTMLElement =>
    html(
      'li',
      { class: before & ~mask ? 'narrowed' : undefined },
      maskPicture(mask, before, count),
      html('code', {}, bits(mask, count)),
      html('span', {}, name),
    );
  let [before, count] = [coverage, pass.samples];
  const steps = operations.map(({ operation, coverage: mask }) => {
    // From here on the bits stand for colour samples, so the earlier mask is no comparison.
    if (operation === 'coverage-reduction') [before, count] = [mask, pass.colorSamples];
    const item = step(nameOf(operation), mask, before, count);
    before = mask;
    return item;
  });
  return [step('rasterized', coverage, coverage, pass.samples), ...steps];
}

function colorSwatches({ after }: TracedFragment): HTMLElement[] {
  const levels = [...(after.colors[0] ?? [])];
  return Array.from({ length: levels.length / 4 }, (_, sample) => {
    const color = `rgb(${levels.slice(4 * sample, 4 * sample + 3).join(' ')})`;
    return html('i', { class: 'swatch', style: `background: ${color}`, title: color, role: 'img' });
  });
}

function fragmentRow(fragment: TracedFragment, pass: TracedPass, radio: Node): HTMLElement {
  const { draw, primitive, frontFacing, coverage, removedBy, after } = fragment;
  const cells = [
    [html('label', {}, radio, pass.draws[draw] ?? `draw ${draw}`)],
    [`${primitive}, ${frontFacing ? 'front' : 'back'}`],
    [html('code', {}, bits(coverage, pass.samples))],
    [
      html(
        'span',
        { class: removedBy ? 'removed' : 'kept' },
        removedBy ? `removed by ${nameOf(removedBy)}` : 'survived',
      ),
    ],
    colorSwatches(fragment),
    [Math.min(...(after.depth ?? [])).toFixed(4)],
  ];
  return html('tr', {}, ...cells.map((contents) => html('td', {}, ...contents)));
}

/** Of the fragments after the first draw's, one whose mask an operation narrowed, if any was. */
function mostTelling(fragments: TracedFragment[]): TracedFragment | undefined {
  const isNarrowed = ({ coverage, operations }: TracedFragment): boolean =>
    operations.some((it) => it.operation === 'sample-counting' && it.coverage !== coverage);
  const later = fragments.filter(({ draw }) => draw > 0);
  return (
    later.findLast((it) => !it.removedBy && isNarrowed(it)) ??
    later.find(({ removedBy }) => removedBy) ??
    fragments.at(-1)
  );
}

export function traceCard({ pixel }: Frame, trace: PixelTrace, pass: TracedPass): HTMLElement {
  const masks = html('ol', { class: 'masks', 'aria-label': 'The mask after each operation' });
  const selected = mostTelling(trace.fragments);
  const rows = trace.fragments.map((fragment) => {
    const radio = html('input', { type: 'radio', name: 'fragment' });
    const row = fragmentRow(fragment, pass, radio);
    const select = (): void => {
      radio.checked = true;
      masks.replaceChildren(...maskSteps(fragment, pass));
    };
    // Arrow keys click a radio button too.
    row.addEventListener('click', select);
    if (fragment === selected) select();
    return row;
  });
  const headings = [
    'Draw',
    'Primitive',
    'Coverage',
    'Outcome',
    'Colour after',
    'Least depth after',
  ];
  const head = html('tr', {}, ...headings.map((it) => html('th', { scope: 'col' }, it)));
  const table = html('table', {}, html('thead', {}, head), html('tbody', {}, ...rows));
  return card(
    `Trace of pixel ${pixel.x}, ${pixel.y}${trace.truncated ? ' (the first fragments only)' : ''}`,
    html('div', { class: 'trace' }, table),
    masks,
    note(
      "The selected fragment's coverage mask after each operation, in the order they ran. Red marks the samples that an operation removed.",
    ),
  );
}
