// The pixels round the traced one, large enough to show each of their samples.
import { clamp, sum } from '../../math.js';
import { standardSampleLocations } from '../../state/sample-locations.js';
import type { Rgb } from '../explain/texels.js';
import { pixelIn, type Pixel } from '../pixel.js';
import type { PassRecord } from '../record-types.js';
import { svg } from './dom.js';
import { cssColor } from './values.js';

/** In pixels, from a pixel's top left corner. */
export function sampleLocations(count: number): [x: number, y: number][] {
  return standardSampleLocations(count).map(([x, y]) => [x / 16, y / 16]);
}

export interface Magnified {
  sampleCount: number;
  /** The colour of each sample of a pixel. */
  colorsAt(x: number, y: number): Rgb[];
  /** Written over a pixel. */
  textAt?(x: number, y: number): string;
}

function mean(colors: Rgb[]): Rgb {
  const level = (channel: 0 | 1 | 2): number =>
    Math.round(sum(colors.map((it) => it[channel])) / colors.length);
  return [level(0), level(1), level(2)];
}

function cell(source: Magnified, x: number, y: number): SVGElement {
  const [colors, text] = [source.colorsAt(x, y), source.textAt?.(x, y)];
  const r = colors.length > 4 ? 0.07 : 0.1;
  const dots = sampleLocations(colors.length).map(([across, down], sample) =>
    svg('circle', { cx: x + across, cy: y + down, r, fill: cssColor(colors[sample] as Rgb) }),
  );
  return svg(
    'g',
    {},
    svg('rect', { x, y, width: 1, height: 1, fill: cssColor(mean(colors)) }),
    ...(colors.length > 1 ? dots : []),
    text !== undefined && svg('text', { x: x + 0.5, y: y + 0.66 }, text),
  );
}

export function magnifier(
  pass: PassRecord,
  source: Magnified,
  onPick: (pixel: Pixel) => void,
): SVGElement {
  const side = source.sampleCount > 1 ? 5 : 7;
  const [columns, rows] = [Math.min(side, pass.width), Math.min(side, pass.height)];
  const left = clamp(pass.pixel.x - (side >> 1), 0, pass.width - columns);
  const top = clamp(pass.pixel.y - (side >> 1), 0, pass.height - rows);
  const cells = Array.from({ length: columns * rows }, (_, index) => {
    const [x, y] = [left + (index % columns), top + Math.floor(index / columns)];
    const made = cell(source, x, y);
    made.addEventListener('click', () => onPick(pixelIn(pass, x, y)));
    return made;
  });
  const { x, y } = pass.pixel;
  return svg(
    'svg',
    {
      class: 'magnifier',
      viewBox: `${left} ${top} ${columns} ${rows}`,
      role: 'img',
      'aria-label': `The ${columns} by ${rows} pixels round pixel ${x}, ${y}`,
    },
    ...cells,
    svg('rect', { x, y, width: 1, height: 1, class: 'chosen' }),
  );
}
