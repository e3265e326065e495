import { PNG } from 'pngjs';
import { expect } from 'vitest';
import { sampleLocation, samplesOf } from '../reference/samples.js';

const samples = samplesOf(0xffff);

/** The README's vertices, in pixels. They run counter-clockwise on the screen. */
const corners = [
  [320, 48],
  [64, 408],
  [576, 384],
];

function isCovered({ x, y }): boolean {
  return corners.every(([fromX, fromY], index) => {
    const [toX, toY] = corners[(index + 1) % 3];
    const inside = (toY - fromY) * (x - fromX) - (toX - fromX) * (y - fromY);
    const isLeftEdge = toY > fromY;
    return inside > 0 || (inside === 0 && isLeftEdge);
  });
}

/** Each pixel must be orange by the share of its 16 samples that the README's triangle covers. */
export function expectTriangle(file: Uint8Array): void {
  const { width, height, data } = PNG.sync.read(Buffer.from(file));
  expect([width, height]).toEqual([640, 480]);
  const wrong: string[] = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const covered = samples.filter((sample) => isCovered(sampleLocation({ x, y }, sample, 16)));
    const expected = [255, 128, 0].map((value) => (value * covered.length) / 16);
    const actual = data.subarray(4 * pixel, 4 * pixel + 3);
    if (expected.some((value, channel) => Math.abs(value - actual[channel]) > 1)) {
      wrong.push(`(${x}, ${y}) is ${actual.join()}, not ${expected.join()}`);
    }
  }
  expect(wrong.slice(0, 5)).toEqual([]);
}
