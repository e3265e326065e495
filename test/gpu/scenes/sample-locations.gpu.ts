import type { SampleLocations } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import type { Commands } from '../../support/recording.js';
import { drawProgram } from './draw-program.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { coverShowingPlace, insideOf, pseudoRandom, sampleAt } from './plane-geometry.js';
import { VARYINGS, WRITES_DEPTH, type Program } from './program.js';

const SIZE: Size = [19, 11];

const DYNAMIC: Program = {
  multisample: { count: 4 },
  depthStencil: WRITES_DEPTH,
  dynamicState: ['sampleLocationsEnable', 'sampleLocations'],
  fragment: {
    targets: [{ format: 'rg32float' }],
    code: /* wgsl */ `
      @fragment fn main(@builtin(sample_position) in_pixel: vec2f) -> @location(0) vec2f {
        return in_pixel;
      }`,
  },
};

const ramp = (x: number, y: number) => (x + 2 * y) / 128;
const TRIANGLE = (
  [
    [1, 0.5],
    [3.25, 11],
    [18.5, 2],
  ] as const
).map(([x, y]): Corner => [x, y, ramp(x, y)]);

type Locate = (x: number, y: number, sample: number) => Corner;

/** Coverage, depth and sample_position all have to agree with `locate`. */
async function expectLocations(device: GPUDevice, setState: Commands, locate: Locate) {
  const picture = { size: SIZE, vertices: triangles(SIZE, TRIANGLE), setState };
  const { color, depth } = await drawProgram(device, DYNAMIC, picture);
  const isInside = insideOf(TRIANGLE);
  const ifCovered =
    (value: (x: number, y: number) => number[], otherwise: number[]) =>
    (...sample: Parameters<Locate>) => {
      const [x, y] = locate(...sample);
      return isInside([x, y]) ? value(x, y) : otherwise;
    };
  const options = { samples: 4, tolerance: 1e-6 };
  expectImage(
    color,
    SIZE,
    ifCovered((x, y) => [x % 1, y % 1], [0, 0]),
    options,
  );
  expectImage(
    depth,
    SIZE,
    ifCovered((x, y) => [ramp(x, y)], [1]),
    options,
  );
}

const custom =
  (sampleLocations: SampleLocations, enable = true): Commands =>
  (pass) => {
    pass.setSampleLocationsEnable(enable);
    pass.setSampleLocations(sampleLocations);
  };

gpuTest('a grid of custom locations repeats over the image', async ({ device }) => {
  const next = pseudoRandom();
  for (const [width, height] of [
    [1, 1],
    [2, 1],
    [2, 4],
    [8, 8],
  ] as const) {
    const locations = listOf(4 * width * height, () => [next(16) / 16, next(16) / 16] as const);
    await expectLocations(
      device,
      custom({ gridSize: [width, height], locations }),
      (x, y, sample) => {
        const [inX, inY] = locations[4 * ((y % height) * width + (x % width)) + sample]!;
        return [x + inX, y + inY];
      },
    );
  }
});

const UNEVEN: SampleLocations = {
  gridSize: { width: 1, height: 1 },
  locations: [{ x: 0.03, y: 0.04 }, { x: 1, y: 0.98 }, [0, 1], [0.33, 0.66]],
};

gpuTest('a location rounds to sixteenths, of which 15 is the last', async ({ device }) => {
  const sixteenths = [
    [0, 1],
    [15, 15],
    [0, 15],
    [5, 11],
  ] as const;
  await expectLocations(device, custom(UNEVEN), (x, y, sample) => [
    x + sixteenths[sample]![0] / 16,
    y + sixteenths[sample]![1] / 16,
  ]);
});

gpuTest('disabled, custom locations give way to the standard ones', async ({ device }) => {
  await expectLocations(device, custom(UNEVEN, false), (...at) => sampleAt(...at, 4));
});

gpuTest(
  'at one sample, varyings move to a static location and position stays',
  async ({ device }) => {
    const locations = [
      [0.125, 0.75],
      [0.875, 0],
    ] as const;
    const program: Program = {
      multisample: { sampleLocations: { gridSize: [1, 2], locations } },
      fragment: {
        targets: [{ format: 'rgba32float' }],
        code: /* wgsl */ `
        @fragment fn main(@builtin(position) at: vec4f, ${VARYINGS.atCenter}) -> @location(0) vec4f {
          return vec4f(at.xy, at_center.xy);
        }`,
      },
    };
    const vertices = coverShowingPlace(SIZE);
    const { color } = await drawProgram(device, program, { size: SIZE, vertices });
    function expectedAt(x: number, y: number) {
      const [inX, inY] = locations[y % 2]!;
      return [x + 0.5, y + 0.5, x + inX, y + inY];
    }
    expectImage(color, SIZE, expectedAt, { tolerance: 1e-4 });
  },
);
