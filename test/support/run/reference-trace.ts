/** What a trace has to show of the reference's fragments. */
import type { FragmentOperation } from 'fragops';
import type { Framebuffer } from '../../reference/framebuffer/framebuffer.js';
import type { Fragment, Step } from '../../reference/operations/fragment.js';
import { lowBits, type Point } from '../../reference/samples.js';
import type { ScenePass } from '../scene.js';
import type { ExpectedFragment, ExpectedPixel } from './expectation.js';

/** In the stored orientation. Undefined if the pass traces no pixel of this layer. */
export function tracedPixel({ trace }: ScenePass, framebuffer: Framebuffer): Point | undefined {
  if (!trace || (trace.layer ?? 0) !== framebuffer.layer) return undefined;
  return framebuffer.orientation.rectangleToStored({ ...trace, width: 1, height: 1 });
}

export const copyPixel = (
  { colors, depth, stencil }: Framebuffer,
  pixel: Point,
): ExpectedPixel => ({
  colors: colors.map((attachment) => attachment?.image.copyPixel(pixel)),
  depth: depth?.image.copyPixel(pixel),
  stencil: stencil?.copyPixel(pixel),
});

const cellOf = (pixels: Point[][], pixel: Point) =>
  pixels.findIndex((it) => it.some(({ x, y }) => x === pixel.x && y === pixel.y));

function pixelCoverage(
  fragment: Fragment,
  { pixels, coverage }: Omit<Step, 'step'>,
  pixel: Point,
): number {
  const sampleCount = fragment.locations.length / pixels.length;
  const cell = cellOf(pixels, pixel);
  return cell < 0 ? 0 : (coverage >>> (cell * sampleCount)) & lowBits(sampleCount);
}

type PixelHistory = Pick<
  ExpectedFragment,
  'fragmentSize' | 'coverage' | 'operations' | 'removedBy' | 'runs' | 'depths'
>;

/** The story of the pixel's own samples, in the fragment that covers some of them. */
export function historyOf(
  fragments: Fragment[],
  pixel: Point,
  { orientation }: Framebuffer,
): PixelHistory | undefined {
  const fragment = fragments.find((it) => pixelCoverage(it, it.history[0]!, pixel) !== 0);
  if (!fragment) return undefined;
  const [rasterization, ...operations] = fragment.history.map((step) => ({
    operation: step.step as FragmentOperation,
    coverage: pixelCoverage(fragment, step, pixel),
  }));
  const end = operations.findIndex(({ coverage }) => coverage === 0);
  const sampleCount = fragment.locations.length / fragment.cells.length;
  const cell = cellOf(fragment.pixels, pixel);
  return {
    runs: fragment.runs
      .map((run) => ({ ...run, coverage: pixelCoverage(fragment, { ...fragment, ...run }, pixel) }))
      .filter(({ coverage }) => coverage !== 0),
    depths: Array.from(
      { length: sampleCount },
      (_, at) => fragment.depths[cell * sampleCount + at],
    ),
    fragmentSize: [...orientation.turnExtent([fragment.area.width, fragment.area.height])],
    coverage: rasterization!.coverage,
    operations: end < 0 ? operations : operations.slice(0, end + 1),
    removedBy: operations[end]?.operation ?? null,
  };
}
