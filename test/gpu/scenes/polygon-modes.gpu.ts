import { expect } from 'chai';
import type { CullMode } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { triangles, type Corner } from '../../support/shapes.js';
import type { Commands } from '../../support/recording.js';
import { drawProgram } from './draw-program.js';
import { expectImage } from '../../support/expect-image.js';
import { distanceAlong, isDash } from './line-probe.js';
import { edgesOf, insideOf, lineRectangle, squareAbout } from './plane-geometry.js';
import { primitiveProbe } from './primitive-probe.js';
import type { Program } from './program.js';

const SIZE: Size = [32, 16];

/** What each mode makes of a triangle, with lines 2 wide and points of size 3. */
const SHAPES = {
  fill: (triangle: Corner[]) => [triangle],
  line: (triangle: Corner[]) => edgesOf(triangle).map((edge) => lineRectangle(...edge, 2)),
  point: (triangle: Corner[]) => triangle.map((corner) => squareAbout(corner, 3)),
};
type Mode = keyof typeof SHAPES;

const programOf = (polygonMode: Mode): Program => ({
  ...primitiveProbe({ polygonMode, lineWidth: 2 }),
  vertexOutputs: ['point_size'],
  depthStencil: { format: 'depth16unorm', depthWriteEnabled: true, depthCompare: 'always' },
  dynamicState: ['cullMode', 'frontFace', 'depthBiasEnable', 'depthBias'],
});

const draw = (device: GPUDevice, mode: Mode, corners: Corner[], setState?: Commands) =>
  drawProgram(device, programOf(mode), {
    size: SIZE,
    vertices: triangles(SIZE, corners).map((it) => ({ ...it, pointSize: 3 })),
    setState(pass) {
      pass.setCullMode('none');
      pass.setFrontFace('ccw');
      pass.setDepthBiasEnable(false);
      pass.setDepthBias(5000, 0, 5);
      setState?.(pass);
    },
  });

const hitsOf = (shapes: Corner[][], x: number, y: number) =>
  shapes.filter((shape) => insideOf(shape)([x + 0.5, y + 0.5])).length;

const COUNTERCLOCKWISE: Corner[] = [
  [2, 2],
  [2, 11],
  [14, 2],
];
const CLOCKWISE: Corner[] = [
  [18, 13],
  [30, 4],
  [30, 13],
];

const FACINGS: [CullMode, GPUFrontFace, drawn: number[]][] = [
  ['none', 'ccw', [0, 1]],
  ['back', 'ccw', [0]],
  ['back', 'cw', [1]],
  ['front', 'ccw', [1]],
  ['front-and-back', 'cw', []],
];

for (const mode of ['fill', 'line', 'point'] as const) {
  gpuTest(
    `in mode ${mode}, culling, facing and flat values are the triangle's`,
    async ({ device }) => {
      const both = [COUNTERCLOCKWISE, CLOCKWISE];
      for (const [cullMode, frontFace, drawn] of FACINGS) {
        const { color } = await draw(device, mode, both.flat(), (pass) => {
          pass.setCullMode(cullMode);
          pass.setFrontFace(frontFace);
        });
        function expectedAt(x: number, y: number) {
          const index = x >> 4;
          const hits = drawn.includes(index) ? hitsOf(SHAPES[mode](both[index]!), x, y) : 0;
          const isFront = index === (frontFace === 'ccw' ? 0 : 1);
          return [1, 1 + 3 * index, index, Number(isFront)].map((value) => hits * value);
        }
        expectImage(color, SIZE, expectedAt, {
          label: `With ${cullMode} and ${frontFace}, the image`,
        });
      }
    },
  );

  gpuTest(`in mode ${mode}, the bias follows the triangle's slope`, async ({ device }) => {
    const ramp = COUNTERCLOCKWISE.map(([x, y]): Corner => [x, y, x / 32]);
    // The left edge has no slope of its own. Its pixel (2, 7) and its corner have the depth 2 / 32.
    const [x, y, plain] = { fill: [2, 7, 2.5], line: [2, 7, 2], point: [2, 2, 2] }[mode];
    for (const [enable, clamp, offset] of [
      [false, 0, 0],
      [true, 0, 1024 / 65536 + 2 / 32],
      [true, 0.03125, 0.03125],
    ] as const) {
      const { depth } = await draw(device, mode, ramp, (pass) => {
        pass.setDepthBiasEnable(enable);
        pass.setDepthBias(1024, clamp, 2);
      });
      expect(depth[32 * y! + x!]).to.be.closeTo(plain! / 32 + offset, 1 / 65535);
    }
  });
}

const hitsIn = (color: number[]) => color.filter((_, index) => index % 4 === 0);

gpuTest('clipping adds no edge and no vertex', async ({ device }) => {
  // The near plane cuts two edges in half, at (4, 8) and (12, 8).
  const corners: Corner[] = [
    [4, 2, 0.5],
    [4, 14, -0.5],
    [20, 2, 0.5],
  ];
  const remaining = {
    line: [
      lineRectangle([4, 2], [4, 8], 2),
      lineRectangle([12, 8], [20, 2], 2),
      lineRectangle([20, 2], [4, 2], 2),
    ],
    point: [squareAbout([4, 2], 3), squareAbout([20, 2], 3)],
  };
  for (const mode of ['line', 'point'] as const) {
    const { color } = await draw(device, mode, corners);
    expectImage(hitsIn(color), SIZE, (x, y) => hitsOf(remaining[mode], x, y), { label: mode });
  }
});

gpuTest('a triangle of no area is back-facing, and has edges and vertices', async ({ device }) => {
  const flat: Corner[] = [
    [4, 8],
    [12, 8],
    [24, 8],
  ];
  for (const mode of ['line', 'point'] as const) {
    const { color } = await draw(device, mode, flat);
    function expectedAt(x: number, y: number) {
      const hits = hitsOf(SHAPES[mode](flat), x, y);
      return [hits, hits, 0, 0];
    }
    expectImage(color, SIZE, expectedAt, { label: mode });
  }
});

gpuTest('stipple starts anew on each edge', async ({ device }) => {
  const [factor, pattern] = [1, 0x0f0f];
  const primitive = {
    polygonMode: 'line',
    lineWidth: 2,
    lineStipple: { factor, pattern },
  } as const;
  const triangle = COUNTERCLOCKWISE.map(([x, y]): Corner => [x + 1 / 16, y]);
  const { color } = await drawProgram(device, primitiveProbe(primitive), {
    size: SIZE,
    vertices: triangles(SIZE, triangle),
  });
  expectImage(hitsIn(color), SIZE, (x, y) => {
    const dashed = edgesOf(triangle).filter((edge) =>
      isDash([factor, pattern], distanceAlong(...edge, [x + 0.5, y + 0.5])),
    );
    return hitsOf(
      dashed.map((edge) => lineRectangle(...edge, 2)),
      x,
      y,
    );
  });
});

gpuTest('a true line is biased by its own slope', async ({ device }) => {
  const program: Program = {
    ...primitiveProbe({ topology: 'line-list' }),
    depthStencil: { ...programOf('fill').depthStencil!, depthBias: 1024, depthBiasSlopeScale: 2 },
  };
  const vertices = triangles(
    [8, 1],
    [
      [0, 0.5, 0],
      [8, 0.5, 0.5],
    ],
  );
  const { depth } = await drawProgram(device, program, { size: [8, 1], vertices });
  expectImage(depth, [8, 1], (x) => (x + 0.5) / 16 + 1 / 64 + 2 / 16, { tolerance: 1 / 65535 });
});
