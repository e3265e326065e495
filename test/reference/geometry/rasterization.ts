import type { Rectangle } from 'fragops';
import { sampleAt, type DrawContext, type Fragment } from '../operations/fragment.js';
import { finalRate, type FinalRate } from '../rates/final-rate.js';
import { contains, pixelsOf } from '../rectangles.js';
import { keepSamples, lowBits, sampleOffsets, samplesOf, type Point } from '../samples.js';
import type { Primitive } from './primitive.js';
import { viewportPixels } from './viewport.js';

/** The fragment of this rate that holds a pixel, before it has any pixels or coverage. */
export function emptyFragment({ x, y }: Point, rate: FinalRate, context: DrawContext): Fragment {
  const { width, height } = rate;
  const area = { x: x - (x % width), y: y - (y % height), width, height };
  const cells: Rectangle[] = [];
  if (context.framebuffer.fragmentDensityMap || width * height === 1) cells.push(area);
  else for (const pixel of pixelsOf(area)) cells.push({ ...pixel, width: 1, height: 1 });
  const locations: Point[] = [];
  for (const cell of cells) {
    for (const offset of sampleOffsets(cell, context.state)) {
      locations.push({ x: cell.x + offset.x * cell.width, y: cell.y + offset.y * cell.height });
    }
  }
  return {
    area,
    rate,
    cells,
    locations,
    pixels: cells.map(() => []),
    coverage: 0,
    history: [],
    invocations: [],
    runs: [],
    depths: [],
    colorSamples: [],
  };
}

/** The size of a point or the width of a line may carry it past the viewport. */
function drawablePixels({ state, framebuffer }: DrawContext): Point[] {
  const isFilled = state.topology.startsWith('triangle') && state.polygonMode === 'fill';
  const drawable = isFilled ? viewportPixels(state.viewport) : framebuffer.bounds;
  return [...pixelsOf(framebuffer.bounds)].filter((pixel) => contains(drawable, pixel));
}

const inRowOrder = (a: Point, b: Point) => a.y - b.y || a.x - b.x;

/** Tests every sample of the framebuffer, and lists the fragments with coverage in row order. */
export function rasterize(primitive: Primitive, context: DrawContext): Fragment[] {
  const fragments = new Map<string, Fragment>();
  for (const pixel of drawablePixels(context)) {
    const rate = finalRate(pixel, primitive, context);
    if (!rate) continue;
    const { width, height } = rate;
    const key = `${Math.floor(pixel.x / width)},${Math.floor(pixel.y / height)} ${width}x${height}`;
    if (!fragments.has(key)) fragments.set(key, emptyFragment(pixel, rate, context));
    const { cells, pixels } = fragments.get(key)!;
    pixels[cells.findIndex((cell) => contains(cell, pixel))]!.push(pixel);
  }
  for (const fragment of fragments.values()) {
    const { cells, pixels, locations } = fragment;
    fragment.coverage = keepSamples(lowBits(locations.length), (index) => {
      const cell = Math.floor(index / context.state.rasterizationSamples);
      return pixels[cell]!.length > 0 && primitive.covers(locations[index]!, cells[cell]!);
    });
  }
  // Fragments of two sizes can have one origin, and then go by their first covered pixel.
  const firstPixel = (fragment: Fragment) =>
    sampleAt(fragment, samplesOf(fragment.coverage)[0]!).pixels[0]!;
  return [...fragments.values()]
    .filter(({ coverage }) => coverage !== 0)
    .sort((a, b) => inRowOrder(a.area, b.area) || inRowOrder(firstPixel(a), firstPixel(b)));
}
