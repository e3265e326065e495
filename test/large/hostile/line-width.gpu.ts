// A line's corners lie half its width to each side, rounded to sub-pixels. Where that is nearly a tie,
// a square root and a division in f32 could round either way, depending on the driver.
import { gpuTest } from '../../harness/gpu-test.js';
import { sampleLocation } from '../../reference/samples.js';
import { triangles } from '../../support/shapes.js';
import { CELL, centroidProbe, drawCells, expectCells } from '../../gpu/hostile/cells.js';

const WIDTH = 8;
const START = 4 * 256;

const sideOf = (dx: number, dy: number) =>
  [-dy, dx].map((it) => (it * WIDTH * 128) / Math.hypot(dx, dy));

/** In sub-pixels. */
function nearTies(): [dx: number, dy: number][] {
  const found: [number, number][] = [];
  for (let dx = 1400; dx < 2048; dx++) {
    for (let dy = 1400; dy < 2048; dy++) {
      if (sideOf(dx, dy).some((it) => Math.abs((Math.abs(it) % 1) - 0.5) < 3e-5))
        found.push([dx, dy]);
    }
  }
  return found;
}

gpuTest(
  "a line's half-width rounds to the nearest sub-pixel, however close the tie",
  async ({ device }) => {
    const lines = nearTies();
    const cases = lines.map(([dx, dy]) =>
      triangles(
        [256 * CELL, 256 * CELL],
        [
          [START, START],
          [START + dx, START + dy],
        ],
      ),
    );
    const primitive = { topology: 'line-list', lineMode: 'rectangular', lineWidth: WIDTH } as const;
    const cells = await drawCells(
      device,
      centroidProbe(primitive, { multisample: { count: 16 } }),
      cases,
    );
    expectCells(cases, cells, (_, cell) => ({ hits }, index) => {
      const [dx, dy] = lines[cell]!;
      const [sideX, sideY] = sideOf(dx, dy).map(Math.round) as [number, number];
      const pixel = { x: (index >> 4) % CELL, y: Math.floor((index >> 4) / CELL) };
      const sample = sampleLocation(pixel, index % 16, 16);
      const [x, y] = [256 * sample.x - START, 256 * sample.y - START];
      const [along, across, area] = [
        x * sideY - y * sideX,
        dx * y - dy * x,
        dx * sideY - dy * sideX,
      ];
      const depthInside = Math.min(along, area - along, area - Math.abs(across));
      return depthInside !== 0 && hits !== Number(depthInside > 0) && 'Wrong coverage';
    });
  },
);
