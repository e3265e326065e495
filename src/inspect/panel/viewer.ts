// One target of a pass, or its overdraw: the whole picture, the magnifier, and the pixel's values.
import { counted, formatNumber } from '../explain/numbers.js';
import { INFINITY_COLOR, NAN_COLOR, targetName, texelsOf, type Rgb } from '../explain/texels.js';
import { pixelIn, pixelUnder, type Pixel } from '../pixel.js';
import type { PassRecord, TargetRecord } from '../record-types.js';
import { html, styled, table, type Child } from './dom.js';
import { magnifier, type Magnified } from './magnifier.js';
import { placeMarker } from './picker.js';
import { HEAT_SCALE, heatColor, heatMap, targetPicture } from './pictures.js';
import { alikeSamples, sampleValue, swatch } from './values.js';

interface View extends Magnified {
  picture: HTMLCanvasElement;
  caption: Child[];
  values: Child;
}

const key = (color: Rgb, text: string): Child => html('span', {}, swatch(color), text);

function targetView({ pixel }: PassRecord, target: TargetRecord): View {
  const { label, format, thumbnail, patch } = target;
  const { data, sampleCount } = patch;
  const texels = texelsOf(target);
  const firstOf = (x: number, y: number): number =>
    ((y - patch.y) * patch.width + x - patch.x) * sampleCount;
  const first = firstOf(pixel.x, pixel.y);
  const rows = alikeSamples(sampleCount, (sample) => texels.values(data, first + sample)).map(
    ([samples, sample]) => [samples, sampleValue(target, data, first + sample)],
  );
  const has = (test: (value: number) => boolean): boolean =>
    thumbnail.data.some(test) || data.some(test);
  const [low, high] = texels.range?.map((it) => formatNumber(it)) ?? [];
  return {
    sampleCount,
    colorsAt: (x, y) =>
      Array.from({ length: sampleCount }, (_, it) => texels.color(data, firstOf(x, y) + it)),
    picture: targetPicture(target),
    caption: [
      html('span', {}, [label, format, counted(sampleCount, 'sample')].filter(Boolean).join(' · ')),
      low && key([0, 0, 0], low),
      high && key([255, 255, 255], high),
      has(Number.isNaN) && key(NAN_COLOR, 'NaN'),
      has((it) => Math.abs(it) === Infinity) && key(INFINITY_COLOR, 'infinite'),
    ],
    values: table('Samples', ['Sample', 'After the pass'], rows),
  };
}

function overdrawView(pass: PassRecord): View {
  const { overdraw, width, pixel } = pass;
  const countAt = (x: number, y: number): number => overdraw[y * width + x] as number;
  const most = overdraw.reduce((a, b) => Math.max(a, b), 0);
  const mean = overdraw.reduce((a, b) => a + b, 0) / overdraw.length;
  const here = counted(countAt(pixel.x, pixel.y), 'fragment');
  return {
    sampleCount: 1,
    colorsAt: (x, y) => [heatColor(countAt(x, y))],
    textAt: (x, y) => String(countAt(x, y)),
    picture: heatMap(pass),
    caption: HEAT_SCALE.map(([least, color], index) =>
      key(color, HEAT_SCALE[index + 1]?.[0] === least + 1 ? `${least}` : `${least}+`),
    ),
    values: html(
      'p',
      {},
      `${here} here. The mean is ${formatNumber(mean, 3)}, and the most ${most}.`,
    ),
  };
}

export function viewNames({ targets }: PassRecord): string[] {
  return [...targets.map(targetName), 'Overdraw'];
}

/** `index` is one of `viewNames`. */
export function viewer(
  pass: PassRecord,
  index: number,
  onPick: (pixel: Pixel) => void,
): HTMLElement {
  const target = pass.targets[index];
  const view = target ? targetView(pass, target) : overdrawView(pass);
  const marker = placeMarker(
    html('i', { class: 'marker' }),
    pixelIn(pass, pass.pixel.x, pass.pixel.y),
  );
  const picture = html('div', { class: 'picture', title: 'Pick a pixel' }, view.picture, marker);
  styled(picture, { '--ratio': String(pass.width / pass.height) });
  picture.addEventListener('click', (event) => {
    onPick(pixelUnder(event, picture.getBoundingClientRect(), pass));
  });
  return html(
    'figure',
    { class: 'viewer' },
    html('div', { class: 'pictures' }, picture, magnifier(pass, view, onPick)),
    html('figcaption', {}, ...view.caption),
    view.values,
  );
}
