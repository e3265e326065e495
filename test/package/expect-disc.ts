import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { sampleLocation, samplesOf, type Point } from '../reference/samples.js';

const [WIDTH, HEIGHT] = [300, 150];
/** three.js's unit circle is a regular polygon, with a corner on the x axis. */
const SECTOR = (2 * Math.PI) / 32;
/** In pixels. The camera stands 3 away, and sees 50 degrees from top to bottom. */
const RADIUS = HEIGHT / 2 / (3 * Math.tan((25 * Math.PI) / 180));
/** Snapping moves an edge by less than this, so a sample that is nearer may fall on either side. */
const SNAP = 1 / 256;

function distanceOutside({ x, y }: Point): number {
  const [right, down] = [x - WIDTH / 2, y - HEIGHT / 2];
  const normal = (Math.floor(Math.atan2(down, right) / SECTOR) + 0.5) * SECTOR;
  return right * Math.cos(normal) + down * Math.sin(normal) - RADIUS * Math.cos(SECTOR / 2);
}

/** three.js resolves in linear light, and then encodes as sRGB. */
const levelOf = (samples: number) => samples && 255 * (1.055 * (samples / 16) ** (1 / 2.4) - 0.055);

/** Each pixel must be white by the share of its 16 samples that the drop-in's sample covers. */
export function expectDisc(file: Uint8Array): void {
  const { width, height, data } = PNG.sync.read(Buffer.from(file));
  expect([width, height]).toEqual([WIDTH, HEIGHT]);
  const wrong: string[] = [];
  for (let index = 0; index < width * height; index++) {
    const pixel = { x: index % width, y: Math.floor(index / width) };
    const distances = samplesOf(0xffff).map((it) => distanceOutside(sampleLocation(pixel, it, 16)));
    const [low, high] = [-SNAP, SNAP].map((edge) =>
      levelOf(distances.filter((distance) => distance < edge).length),
    );
    const actual = data.subarray(4 * index, 4 * index + 3);
    if (actual.some((level) => level < low - 1 || level > high + 1)) {
      wrong.push(`(${pixel.x}, ${pixel.y}) is ${actual.join()}, not from ${low} to ${high}`);
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
}
