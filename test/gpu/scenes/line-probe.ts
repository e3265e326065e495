import type { PrimitiveState } from 'fragops';
import type { Size } from '../../support/scene.js';
import type { Corner } from '../../support/shapes.js';
import { drawProgram, type Picture } from './draw-program.js';
import { showingPlace } from './plane-geometry.js';
import { summing, VARYINGS, type Program } from './program.js';

export const LINE_SIZE: Size = [32, 16];
export const LINE_SAMPLES = { samples: 4 };

const programOf = (lineMode: PrimitiveState['lineMode']): Program => ({
  primitive: { topology: 'line-strip', stripIndexFormat: 'uint16', lineMode, lineWidth: 9 },
  multisample: { count: 4 },
  dynamicState: ['lineWidth', 'lineStippleEnable', 'lineStipple'],
  fragment: {
    targets: [summing('rgba32float')],
    code: /* wgsl */ `
      @fragment fn main(${VARYINGS.atCenter}) -> @location(0) vec4f {
        return vec4f(at_center.xy, 1, 1);
      }`,
  },
});

export type Stipple = [factor: number, pattern: number];

interface LineStyle {
  width?: number;
  stipple?: Stipple;
}

/** Gives sums for each sample: of the points on the line that varyings took, of hits, and of alpha. */
export async function drawStrip(
  device: GPUDevice,
  lineMode: PrimitiveState['lineMode'],
  corners: Corner[],
  { width = 1, stipple, ...picture }: LineStyle & Partial<Picture> = {},
) {
  const { color } = await drawProgram(device, programOf(lineMode), {
    size: LINE_SIZE,
    vertices: showingPlace(LINE_SIZE, corners),
    setState(pass) {
      pass.setLineWidth(width);
      pass.setLineStippleEnable(stipple !== undefined);
      pass.setLineStipple(...(stipple ?? [1, 0]));
    },
    ...picture,
  });
  const components = (...wanted: number[]) =>
    color.filter((_, index) => wanted.includes(index % 4));
  return { places: components(0, 1), hits: components(2), alphas: components(3) };
}

/** How far along the line from A to B a point's projection lies, in pixels. */
export const distanceAlong = ([ax, ay]: Corner, [bx, by]: Corner, [x, y]: Corner): number =>
  ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / Math.hypot(bx - ax, by - ay);

export const isDash = ([factor, pattern]: Stipple, counter: number): boolean =>
  ((pattern >> (Math.floor(counter / factor) % 16)) & 1) === 1;
