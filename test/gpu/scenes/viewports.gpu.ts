import { expect } from 'chai';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, isInside, listOf, rectangle } from '../../support/expect-image.js';
import { VARYINGS, WRITES_DEPTH, type Program } from './program.js';
import { PALETTE, parseRate } from './rate-probe.js';

/** A grid of 4x4 viewports, each of 9x7 pixels. */
const SIZE: Size = [36, 28];
const CELLS = listOf(16, (index) => rectangle(9 * (index % 4), 7 * (index >> 2), 9, 7));
const cellAt = (x: number, y: number) => CELLS.findIndex((cell) => isInside(cell, x, y));

const VIEWPORTS = CELLS.map((cell, index) => ({ ...cell, minDepth: index / 32, maxDepth: 0.5 }));
/** Larger than the viewport on one side, which must not let anything through. */
const SCISSORS = CELLS.map(({ x, y }, index) => rectangle(x + (index % 3), y, 6, 28 - y));
const HOLES = CELLS.map(({ x, y }, index) => rectangle(x + 3, y + (index % 5), 2, 1));
const RATES = listOf(16, (index) => PALETTE[5 + (index % 7)]!);

const BASE: Program = {
  viewportCount: 16,
  vertexOutputs: ['viewport_index'],
  depthStencil: WRITES_DEPTH,
  fragment: {
    targets: [{ format: 'rgba8uint' }],
    code: /* wgsl */ `
      @fragment fn main(
        @builtin(viewport_index) viewport: u32, @builtin(fragment_size) size: vec2u, ${VARYINGS.color},
      ) -> @location(0) vec4u {
        return vec4u(u32(color.r), viewport, size);
      }`,
  },
};

const STATIC: Program = {
  ...BASE,
  scissors: SCISSORS,
  exclusiveScissors: HOLES.map((hole, index) => (index === 6 ? null : hole)),
  shadingRateImage: { palettes: RATES.map((rate) => [rate]) },
};

const DYNAMIC: Program = {
  ...BASE,
  shadingRateImage: {},
  dynamicState: ['exclusiveScissor', 'exclusiveScissorEnable', 'viewportShadingRatePalette'],
};

/** Only the provoking vertex names the viewport. */
const coverOf = (viewport: number) =>
  fullCover({ color: [100 + viewport, 0, 0, 0] }).map((it, corner) => ({
    ...it,
    viewport: corner === 0 ? viewport : 3,
  }));

for (const [kind, program] of Object.entries({ static: STATIC, dynamic: DYNAMIC })) {
  gpuTest(`16 viewports each have their own ${kind} state`, async ({ device }) => {
    const { color, depth } = await drawProgram(device, program, {
      size: SIZE,
      vertices: listOf(16, (index) => coverOf((7 * index) % 16)).flat(),
      setState(pass) {
        pass.setViewports(5, VIEWPORTS.slice(5));
        pass.setViewports(0, VIEWPORTS.slice(0, 5));
        if (program === STATIC) return;
        pass.setScissors(0, SCISSORS);
        pass.setExclusiveScissor(0, HOLES);
        pass.setExclusiveScissorEnable(
          0,
          listOf(16, (index) => index !== 6),
        );
        RATES.forEach((rate, index) => pass.setViewportShadingRatePalette(index, [[rate]]));
      },
    });
    function isDrawn(x: number, y: number) {
      const cell = cellAt(x, y);
      return isInside(SCISSORS[cell]!, x, y) && (cell === 6 || !isInside(HOLES[cell]!, x, y));
    }
    expectImage(color, SIZE, (x, y) => {
      const cell = cellAt(x, y);
      const [width, height] = parseRate(RATES[cell]!);
      return isDrawn(x, y) ? [100 + cell, cell, width, height] : [0, 0, 0, 0];
    });
    // Halfway from cell / 32 to 0.5.
    const depthAt = (x: number, y: number) => (isDrawn(x, y) ? cellAt(x, y) / 64 + 0.25 : 1);
    expectImage(depth, SIZE, depthAt);
  });
}

gpuTest('a primitive whose viewport_index is out of range is dropped', async ({ device }) => {
  const { count } = await drawProgram(device, STATIC, {
    size: SIZE,
    vertices: [16, 6, 17, 2 ** 31].flatMap(coverOf),
    setState: (pass) => pass.setViewports(0, VIEWPORTS),
  });
  expect(count, 'the scissor of viewport 6').to.equal(6 * 7);
});
