import { expect } from 'chai';
import type { PassTransform } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover, quad, triangles } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage, isInside, rectangle } from '../../support/expect-image.js';
import { coverShowingPlace, sampleAt } from './plane-geometry.js';
import { VARYINGS, type Program } from './program.js';

/** As the application sees it. */
const [WIDTH, HEIGHT] = [13, 10];
const SEEN: Size = [WIDTH, HEIGHT];

type Unturn = (x: number, y: number) => [x: number, y: number];

/** The stored size, and the way from a stored point back to the application's. */
const TRANSFORMS: [PassTransform, Size, Unturn][] = [
  ['rotate-90', [HEIGHT, WIDTH], (x, y) => [y, HEIGHT - x]],
  ['rotate-180', SEEN, (x, y) => [WIDTH - x, HEIGHT - y]],
  ['rotate-270', [HEIGHT, WIDTH], (x, y) => [WIDTH - y, x]],
];

const HOLE = rectangle(4, 3, 3, 1);
const DISCARDED = rectangle(8, 4, 1, 2);

/** Culls what is back-facing, as a turn keeps the winding. */
const TRIANGLES: Program = {
  primitive: { cullMode: 'back' },
  exclusiveScissors: [HOLE],
  discardRectangles: { mode: 'exclusive', rectangles: [DISCARDED] },
  fragment: {
    targets: [{ format: 'rgba32float' }, { format: 'rgba32float' }],
    code: /* wgsl */ `
      struct Output { @location(0) places: vec4f, @location(1) slopes: vec4f }
      @fragment fn main(@builtin(position) at: vec4f, ${VARYINGS.atCenter}) -> Output {
        let slopes = vec4f(dpdx(at_center.xy), dpdyCoarse(at_center.xy));
        return Output(vec4f(at.xy, at_center.xy), slopes);
      }`,
  },
};

const POINTS: Program = {
  primitive: { topology: 'point-list' },
  vertexOutputs: ['point_size'],
  multisample: { count: 4 },
  fragment: {
    targets: [{ format: 'rgba32float' }],
    code: /* wgsl */ `
      @fragment fn main(
        @builtin(sample_position) in_pixel: vec2f, @builtin(point_coord) in_point: vec2f,
      ) -> @location(0) vec4f {
        return vec4f(in_pixel, in_point);
      }`,
  },
};

const NOTHING = [0, 0, 0, 0];

for (const [transform, size, unturn] of TRANSFORMS) {
  gpuTest(`under ${transform}, rectangles and inputs are the application's`, async ({ device }) => {
    const [renderArea, scissor] = [rectangle(0, 1, 11, 9), rectangle(1, 0, 12, 7)];
    const viewport = rectangle(2, 0, 10, 8);
    const { colors, trace } = await drawProgram(device, TRIANGLES, {
      size,
      vertices: coverShowingPlace([viewport.width, viewport.height]),
      color: { loadOp: 'clear', clearValue: [-1, -1, -1, -1] },
      pass: { transform, renderArea, trace: { x: 6, y: 3 } },
      setState(pass) {
        pass.setViewports(0, [viewport]);
        pass.setScissors(0, [scissor]);
      },
    });
    const where =
      (drawn: (x: number, y: number) => number[]) => (storedX: number, storedY: number) => {
        const [x, y] = unturn(storedX + 0.5, storedY + 0.5);
        if (!isInside(renderArea, x, y)) return NOTHING;
        const isKept = [scissor, viewport].every((area) => isInside(area, x, y));
        const isRemoved = [HOLE, DISCARDED].some((area) => isInside(area, x, y));
        return isKept && !isRemoved ? drawn(x, y) : [-1, -1, -1, -1];
      };
    expectImage(
      colors[0]!,
      size,
      where((x, y) => [x, y, x - 2, y]),
      { tolerance: 1e-4 },
    );
    expectImage(
      colors[1]!,
      size,
      where(() => [1, 0, 0, 1]),
      { tolerance: 1e-4 },
    );
    expect(trace!.fragments.map((it) => it.removedBy)).to.eql(['exclusive-scissor-test']);
  });

  gpuTest(`under ${transform}, the top-left rule is the stored image's`, async ({ device }) => {
    const vertices = quad(SEEN, rectangle(1.5, 5.5, 4, 2));
    const { colors } = await drawProgram(device, TRIANGLES, {
      size,
      vertices,
      pass: { transform },
    });
    // A centre on an edge is drawn if a point just right of it and below it is inside.
    const isDrawn = (x: number, y: number) =>
      isInside(rectangle(1.5, 5.5, 4, 2), ...unturn(x + 0.51, y + 0.51));
    const alphas = colors[0]!.filter((_, index) => index % 4 === 3);
    expectImage(alphas, size, isDrawn, { tolerance: 1e-4 });
  });

  gpuTest(`under ${transform}, sample_position and point_coord turn back`, async ({ device }) => {
    const vertices = triangles(SEEN, [[5, 4]]).map((it) => ({ ...it, pointSize: 4 }));
    const { color } = await drawProgram(device, POINTS, { size, vertices, pass: { transform } });
    function expectedAt(storedX: number, storedY: number, sample: number) {
      const stored = sampleAt(storedX, storedY, sample, 4);
      const [x, y] = unturn(stored[0], stored[1]);
      const isCovered = isInside(rectangle(3, 2, 4, 4), x, y);
      return isCovered ? [x % 1, y % 1, (x - 3) / 4, (y - 2) / 4] : NOTHING;
    }
    expectImage(color, size, expectedAt, { samples: 4, tolerance: 1e-5 });
  });
}

const SHOWS_FRAGMENT: Program['fragment'] = {
  targets: [{ format: 'rgba32float' }],
  code: /* wgsl */ `
    @fragment fn main(
      @builtin(position) at: vec4f, @builtin(fragment_size) size: vec2u,
    ) -> @location(0) vec4f {
      return vec4f(at.xy, vec2f(size));
    }`,
};

const WIDE_RATES: Record<string, Omit<Program, 'fragment'>> = {
  pipeline: { fragmentShadingRate: { size: [4, 2] } },
  primitive: {
    fragmentShadingRate: { size: [1, 1], combinerOps: ['replace', 'keep'] },
    vertexOutputs: ['primitive_shading_rate'],
  },
  palette: { shadingRateImage: { palettes: [['4x2']] } },
};

for (const [source, state] of Object.entries(WIDE_RATES)) {
  gpuTest(`under rotate-90, a ${source}'s 4x2 is 4x2 to the application`, async ({ device }) => {
    const size = [16, 16] as const;
    const { color } = await drawProgram(
      device,
      { ...state, fragment: SHOWS_FRAGMENT },
      {
        size,
        vertices: fullCover().map((it) => ({ ...it, shadingRate: 9 })),
        pass: { transform: 'rotate-90' },
      },
    );
    expectImage(color, size, (storedX, storedY) => {
      const [x, y] = [storedY, 15 - storedX];
      return [x - (x % 4) + 2, y - (y % 2) + 1, 4, 2];
    });
  });
}
