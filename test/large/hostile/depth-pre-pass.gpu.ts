// A mesh may reach the fine stage by several routes, through kernels that a driver compiles apart.
// All of them must give each sample the same depth, to the bit.
import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { drawProgram, type Picture } from '../../gpu/scenes/draw-program.js';
import type { Program } from '../../gpu/scenes/program.js';
import { gpuTest } from '../../harness/gpu-test.js';
import { bufferOf } from '../../support/recording.js';
import { ground } from './ground.js';

const vertexCode = (outputs = '', values = '') => /* wgsl */ `
  const CAMERA = mat4x4f(0.9, 0.1, 0.03, 0.03, -0.1, 1.3, -0.3, -0.3, 0, 0.4, 1.01, 1, 0.1, 0, -0.1, 0);
  struct Output { @builtin(position) @invariant position: vec4f, @location(0) eye: vec4f, ${outputs} }
  @vertex fn main(@location(0) position: vec4f) -> Output {
    return Output(CAMERA * position, CAMERA[2] * position.z, ${values});
  }`;

const SHADED = '@fragment fn main(@location(0) eye: vec4f) -> @location(0) vec4f { return eye; }';
const LATE = /* wgsl */ `
  @fragment fn main(@location(0) eye: vec4f) -> @location(0) vec4f {
    if eye.w > 100 { discard; }
    return fwidth(eye);
  }`;

interface Route {
  program?: Partial<Program>;
  code?: string;
  picture?: Partial<Picture>;
}

function routes(device: GPUDevice, cramped: Rasterizer): Record<string, Route> {
  const { vertices, indices } = ground();
  const counts = bufferOf(device, Uint32Array.of(indices.length, 1, 0, 0, 0));
  return {
    'with a shader': {},
    'with late tests and derivatives': { code: LATE },
    'without indices': {
      picture: { vertices: Array.from(indices, (index) => vertices[index]!), indices: undefined },
    },
    indirectly: { picture: { draw: (pass) => pass.drawIndexedIndirect(counts, 0) } },
    'with a cull distance': {
      program: {
        vertexCode: vertexCode('@builtin(cull_distances) kept: array<f32, 1>', 'array(1f)'),
      },
    },
    'in the least scratch, with small blocks': { picture: { raster: cramped } },
  };
}

for (const polygonMode of ['fill', 'line'] as const) {
  gpuTest(
    `every route meets the depths of a pre-pass, in ${polygonMode} mode`,
    async ({ device }) => {
      const picture: Picture = {
        size: [61, 47],
        ...ground(),
        setState: (pass) => pass.setViewport(0, 0, 61, 47, 0.1, 0.9),
      };
      const programFor = (
        depthCompare: GPUCompareFunction,
        fragment: Program['fragment'],
      ): Program => ({
        vertexCode: vertexCode(),
        primitive: { polygonMode },
        multisample: { count: 4 },
        depthStencil: {
          format: 'depth32float',
          depthCompare,
          depthWriteEnabled: true,
          depthBias: 3,
          depthBiasSlopeScale: 0.7,
        },
        fragment,
      });
      const depthOnly = programFor('less', { code: '@fragment fn main() {}', targets: [] });
      const { depth } = await drawProgram(device, depthOnly, picture);
      expect(new Set(depth).size, 'different depths').to.be.above(2000);

      const cramped = createRasterizer(device, { scratchBytes: 2 ** 20, tuning: { blockSize: 2 } });
      const listed = Object.entries(routes(device, cramped));
      for (const [name, route] of listed) {
        const program = programFor('equal', {
          code: route.code ?? SHADED,
          targets: [{ format: 'rgba32float' }],
        });
        const { color } = await drawProgram(
          device,
          { ...program, ...route.program },
          {
            ...picture,
            contents: { depth },
            color: { loadOp: 'clear', clearValue: [0, 0, 0, 1000] },
            ...route.picture,
          },
        );
        const missed = depth.filter((stored, at) => stored < 1 !== (color[4 * at + 3] !== 1000));
        expect(missed.length, `samples missed ${name}`).to.equal(0);
      }
      cramped.destroy();
    },
  );
}
