/** The fragment areas of VK_EXT_fragment_density_map. */
import type { Rectangle } from 'fragops';
import type { Point } from '../samples.js';
import type { Extent } from '../state.js';
import { fetchTexel, type RateImage } from './rate-image.js';

const [MIN_TEXEL_SIDE, MAX_TEXEL_SIDE] = [4, 256];

function texelAlongAxis(pixel: number, framebufferSide: number, mapSide: number): number {
  const wanted = 2 ** Math.ceil(Math.log2(Math.floor(framebufferSide / mapSide)));
  const texelSide = Math.min(Math.max(wanted, MIN_TEXEL_SIDE), MAX_TEXEL_SIDE);
  return Math.min(Math.floor(pixel / texelSide), mapSide - 1);
}

const sideFor = (density: number) => [4, 2].find((side) => density * side <= 1) ?? 1;

export function fragmentArea(
  map: RateImage,
  bounds: Rectangle,
  pixel: Point,
  view: number,
): Extent {
  const texel = {
    x: texelAlongAxis(pixel.x, bounds.width, map.size[0]),
    y: texelAlongAxis(pixel.y, bounds.height, map.size[1]),
  };
  const [across, down] = fetchTexel(map, texel, view);
  return [sideFor(across!), sideFor(down!)];
}
