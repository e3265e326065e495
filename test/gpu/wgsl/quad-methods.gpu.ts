// What must hold whether slices or lockstep serve a shader's derivatives.
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage } from '../../support/expect-image.js';
import type { Size } from '../../support/scene.js';
import { drawProgram } from '../scenes/draw-program.js';
import { sampleAt, showingPlace } from '../scenes/plane-geometry.js';
import { VARYINGS, type Program } from '../scenes/program.js';
import { expectOutcome, gives } from './expectations.js';
import { compiledBy, QUAD_METHODS, type QuadMethod } from './quad-methods.js';
import { fragment } from './target.js';

const SIZE: Size = [16, 8];
const NOTHING = [0, 0, 0, 0];

/** Its one visible edge is x + y = 11.125. */
const VERTICES = showingPlace(SIZE, [
  [-20, 31.125],
  [100, 100],
  [31.125, -20],
]);
const isInside = ([x, y]: [number, number]) => x + y > 11.125;

/** Shows the place, and the slopes of x * y, which are y along a row and x down a column. */
function slopesOf(method: QuadMethod, input: string, place: string): Program['fragment'] {
  const code = `@fragment fn main(${input}) -> @location(0) vec4f {
    let product = ${place}.x * ${place}.y;
    return vec4f(${place}.xy, dpdxFine(product), dpdyFine(product));
  }`;
  return { code: compiledBy(method, code), targets: [{ format: 'rgba32float' }] };
}

for (const method of QUAD_METHODS) {
  gpuTest(`by ${method}, each sample has a quad of its own`, async ({ device }) => {
    const program = {
      multisample: { count: 4, minSampleShading: 1 },
      fragment: slopesOf(method, '@builtin(position) at: vec4f', 'at'),
    };
    const { color } = await drawProgram(device, program, { size: SIZE, vertices: VERTICES });
    const expectedAt = (x: number, y: number, sample: number) => {
      const place = sampleAt(x, y, sample, 4);
      return isInside(place) ? [...place, place[1], place[0]] : NOTHING;
    };
    expectImage(color, SIZE, expectedAt, { samples: 4 });
  });

  gpuTest(`by ${method}, a quad at a coarse rate is four fragments`, async ({ device }) => {
    const program: Program = {
      fragmentShadingRate: { size: [4, 2] },
      fragment: slopesOf(method, VARYINGS.atCenter, 'at_center'),
    };
    const { color } = await drawProgram(device, program, { size: SIZE, vertices: VERTICES });
    const expectedAt = (x: number, y: number) => {
      const [centerX, centerY] = [(x & ~3) + 2, (y & ~1) + 1];
      return isInside(sampleAt(x, y)) ? [centerX, centerY, 4 * centerY, 2 * centerX] : NOTHING;
    };
    expectImage(color, SIZE, expectedAt, { tolerance: 2e-3 });
  });

  gpuTest(`by ${method}, each lane has the centroid of its own coverage`, async ({ device }) => {
    const program = {
      multisample: { count: 4 },
      fragment: slopesOf(method, VARYINGS.atCentroid, 'at_centroid'),
    };
    const { color } = await drawProgram(device, program, { size: SIZE, vertices: VERTICES });
    const centroid = (x: number, y: number) => {
      const covered = [0, 1, 2, 3].map((it) => sampleAt(x, y, it, 4)).filter(isInside);
      return covered.length % 4 === 0 ? sampleAt(x, y) : covered[0]!;
    };
    const product = (x: number, y: number) => centroid(x, y)[0] * centroid(x, y)[1];
    const expectedAt = (x: number, y: number, sample: number) => {
      const slopes = [
        product(x | 1, y) - product(x & ~1, y),
        product(x, y | 1) - product(x, y & ~1),
      ];
      return isInside(sampleAt(x, y, sample, 4)) ? [...centroid(x, y), ...slopes] : NOTHING;
    };
    expectImage(color, SIZE, expectedAt, { samples: 4, tolerance: 2e-3 });
  });

  gpuTest(`by ${method}, the lanes of a turned pass are the application's`, async ({ device }) => {
    const [width, height] = SIZE;
    const program = { fragment: slopesOf(method, '@builtin(position) at: vec4f', 'at') };
    const turns = [
      ['rotate-90', [height, width], (x: number, y: number) => sampleAt(y, height - 1 - x)],
      ['rotate-180', SIZE, (x: number, y: number) => sampleAt(width - 1 - x, height - 1 - y)],
      ['rotate-270', [height, width], (x: number, y: number) => sampleAt(width - 1 - y, x)],
    ] as const;
    for (const [transform, size, unturn] of turns) {
      const picture = { size, vertices: VERTICES, pass: { transform } };
      const { color } = await drawProgram(device, program, picture);
      const expectedAt = (x: number, y: number) => {
        const place = unturn(x, y);
        return isInside(place) ? [...place, place[1], place[0]] : NOTHING;
      };
      expectImage(color, size, expectedAt, { label: transform });
    }
  });

  gpuTest(`by ${method}, a side effect happens once`, ({ device }) => {
    const shader = `diagnostic(off, derivative_uniformity);
      @group(0) @binding(0) var<storage, read_write> words: array<atomic<u32>>;
      var<private> calls = 0.0;
      fn counted(value: f32) -> f32 { calls += 1; return value * calls; }
      fn never(value: f32) -> bool { _ = dpdx(value); return false; }
      fn stores(cell: u32, value: f32) -> bool {
        atomicAdd(&words[cell], 100 * u32(dpdyFine(value)));
        return true;
      }
      ${fragment(`
        atomicAdd(&words[cell], 1);
        let first = dpdxFine(counted(position.x));
        let second = dpdyFine(counted(first * position.y));
        let either = never(position.x) || stores(cell, position.y);
        atomicAdd(&words[cell], 10);
        return vec4f(first, second, calls, f32(either));`)}`;
    const code = compiledBy(method, shader);
    return expectOutcome(device, { code }, () => ({ color: [1, 2, 2, 1], stored: 111 }));
  });

  gpuTest(`by ${method}, a constant can rule a derivative out`, async ({ device }) => {
    const shader = (more: string) => `
      override IS_ON = false;
      fn is_steep(value: f32) -> bool { return IS_ON && dpdx(value) > 0; }
      ${fragment(`return vec4f(f32(is_steep(position.x)), f32(true || is_steep(1)), ${more}, 1);`)}`;
    for (const more of ['1', 'dpdy(position.y)']) {
      const code = compiledBy(method, shader(more));
      await expectOutcome(device, { code }, () => ({ color: [0, 1, 1, 1] }));
    }
  });
}

gives(
  'an array of values whose type has an alias lives across a derivative',
  compiledBy(
    'lockstep',
    `alias Pair = vec2f; alias List = array<Pair, 2>;
    ${fragment(`
      let lists = array(List(), List(Pair(1), position.xy));
      let pairs = array(Pair(position.yx), Pair());
      return vec4f(lists[1][1] * dpdx(position.x), pairs[0]);`)}`,
  ),
  (x, y) => ({ color: [x + 0.5, y + 0.5, y + 0.5, x + 0.5] }),
);
