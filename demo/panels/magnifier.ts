// A few pixels, large enough to show each of their samples.
import { html, svg } from '../page/dom.js';
import type { Frame } from '../player/stage.js';
import { times } from '../../common/scene/geometry.js';
import { card, note } from './figures.js';
import { sampleLocations } from './sample-locations.js';

/** A whole picture, in the order of `Attachment.read`. */
export interface Samples {
  count: number;
  colorCount: number;
  /** Premultiplied RGBA bytes. */
  colors: ArrayLike<number>;
  /** Takes the index of a coverage sample in the whole picture. Without it, there are no dots. */
  isCovered?(index: number): boolean;
  /** Whether coverage reduction dropped all but the first `colorCount` coverage samples. */
  isTruncated?: boolean;
}

/** The colour of the viewport, which shows through the picture. */
export const backdrop = [17, 21, 30];
const rows = 5;
const dotLegend =
  'A dot is a coverage sample in the colour stored for it, large and ringed if it is covered.';

/** The mean of `count` colour samples from `first` on, over the backdrop. */
function colorOf({ colors }: Samples, first: number, count = 1): string {
  const mean = (channel: number): number =>
    times(count, (it) => colors[4 * (first + it) + channel] ?? 0).reduce((a, b) => a + b) / count;
  const levels = backdrop.map((level, channel) => mean(channel) + level * (1 - mean(3) / 255));
  return `rgb(${levels.map(Math.round).join(' ')})`;
}

function dots(samples: Samples, pixel: number, left: number, top: number): SVGElement[] {
  const { count, colorCount, isCovered, isTruncated } = samples;
  if (!isCovered) return [];
  return sampleLocations(count).map(({ x, y }, sample) => {
    const colorSample = isTruncated ? sample : Math.floor((sample * colorCount) / count);
    const isHit = isCovered(pixel * count + sample);
    return svg('circle', {
      cx: left + x,
      cy: top + y,
      r: (count > 4 ? 0.075 : 0.1) * (isHit ? 1 : 0.6),
      fill: colorSample < colorCount ? colorOf(samples, pixel * colorCount + colorSample) : 'none',
      class: isHit ? 'covered' : 'empty',
    });
  });
}

function enlarge({ size, pixel }: Frame, samples: Samples, columns: number): SVGElement {
  const first = (middle: number, count: number, length: number): number =>
    Math.min(Math.max(middle - (count >> 1), 0), length - count);
  const [left, top] = [first(pixel.x, columns, size.width), first(pixel.y, rows, size.height)];
  const cells = times(columns * rows, (cell) => {
    const [x, y] = [left + (cell % columns), top + Math.floor(cell / columns)];
    return { x, y, index: y * size.width + x };
  });
  const { colorCount, count } = samples;
  const square = { width: 1, height: 1 };
  return svg(
    'svg',
    {
      viewBox: `${left} ${top} ${columns} ${rows}`,
      role: 'img',
      'aria-label': `${columns} by ${rows} pixels, each with ${count} coverage and ${colorCount} colour samples`,
    },
    ...cells.map(({ x, y, index }) =>
      svg('rect', { x, y, ...square, fill: colorOf(samples, index * colorCount, colorCount) }),
    ),
    ...cells.flatMap(({ x, y, index }) => dots(samples, index, x, y)),
    svg('rect', { ...pixel, ...square, class: 'chosen' }),
  );
}

/** One enlargement for each picture, under its name. */
export function magnifier(frame: Frame, pictures: Record<string, Samples>): HTMLElement {
  const columns = Object.keys(pictures).length > 1 ? 7 : 15;
  const figures = Object.entries(pictures).map(([name, samples]) =>
    html('figure', {}, enlarge(frame, samples, columns), html('figcaption', {}, name)),
  );
  const hasDots = Object.values(pictures).some(({ isCovered }) => isCovered);
  return card(
    `Magnifier at pixel ${frame.pixel.x}, ${frame.pixel.y}`,
    html('div', { class: 'magnifier' }, ...figures),
    note(`A square is a pixel in its final colour. ${hasDots ? dotLegend : ''}`),
  );
}
