// Floats that have one right value, which a driver's division or fused multiplication would miss.
import type { Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { assertSameSamples } from '../../support/round-trip.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { bufferOf, onto, submitPass } from '../../support/recording.js';
import { drawProgram } from './draw-program.js';
import { WRITES_DEPTH } from './program.js';

const f32 = Math.fround;

/** Each vertex is a point, which puts its attribute in a pixel of its own. */
async function decodedAttributes(
  raster: Rasterizer,
  format: GPUVertexFormat,
  codes: Uint32Array<ArrayBuffer>,
) {
  const module = raster.createShaderModule({
    code: /* wgsl */ `
      struct Point { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: f32 }
      @vertex fn place(@builtin(vertex_index) index: u32, @location(0) value: f32) -> Point {
        let pixel = vec2f(vec2u(index & 255, index >> 8)) + 0.5;
        return Point(vec4f((pixel / 128 - 1) * vec2f(1, -1), 0, 1), value);
      }
      @fragment fn keep(point: Point) -> @location(0) f32 { return point.value; }`,
  });
  const attributes = [{ format, offset: 0, shaderLocation: 0 }];
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 4, attributes }] },
    primitive: { topology: 'point-list' },
    fragment: { module, targets: [{ format: 'r32float' }] },
  });
  const view = raster.createAttachment({ size: [256, 256], format: 'r32float' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, bufferOf(raster.device, codes));
    pass.draw(codes.length);
  });
  return (await view.read()).subarray(0, codes.length);
}

gpuTest('a normalized code is the nearest float to its quotient', async ({ device }) => {
  const formats = { unorm8: 8, snorm8: 8, 'unorm10-10-10-2': 10, unorm16: 16, snorm16: 16 };
  for (const [format, bits] of Object.entries(formats) as [GPUVertexFormat, number][]) {
    const codes = new Uint32Array(2 ** bits).map((_, code) => code);
    const expected = Float32Array.from(codes, (code) =>
      format.startsWith('unorm')
        ? code / (2 ** bits - 1)
        : Math.max(((code << (32 - bits)) >> (32 - bits)) / (2 ** (bits - 1) - 1), -1),
    );
    assertSameSamples(await decodedAttributes(sharedRasterizer(device), format, codes), expected);
  }
});

gpuTest('each set-up kernel rounds every step of a depth plane', async ({ device }) => {
  // A triangle in each cell of 8x8 pixels. In sub-pixels its doubled area is 2^20, and its w is 1,
  // so that no division rounds.
  const [toB, toC] = [
    [1280, 768],
    [768, 1280],
  ] as const;
  const [cells, near, far, slopeScale] = [32, f32(0.1), f32(0.85), f32(0.003)];
  const zOf = (cell: number, corner: number) => f32(0.5 + 0.4 * Math.sin(3 * cell + corner));
  const vertices = Array.from({ length: cells * cells }, (_, cell) =>
    [[0, 0], toB, toC].map(([x, y], corner) => {
      const [column, row] = [(cell % cells) + x / 2048, Math.floor(cell / cells) + y / 2048];
      const position = [
        (2 * column) / cells - 1,
        1 - (2 * row) / cells,
        zOf(cell, corner),
        1,
      ] as const;
      return { position, color: [1, 1, 1, 1] } as const;
    }),
  ).flat();

  /** At the centre of the cell's pixel (2, 2). */
  const expected = Array.from({ length: cells * cells }, (_, cell) => {
    const depthOf = (corner: number) => f32(near + f32(zOf(cell, corner) * f32(far - near)));
    const [a, b, c] = [depthOf(0), depthOf(1), depthOf(2)];
    const slope = (runB: number, runC: number) =>
      f32(f32(f32(b - a) * runC) - f32(f32(c - a) * runB)) / 2 ** 20;
    const [alongX, alongY] = [slope(toB[1], toC[1]), slope(-toB[0], -toC[0])];
    const bias = f32(256 * Math.max(Math.abs(alongX), Math.abs(alongY)) * slopeScale);
    return f32(f32(f32(alongX * 640) + f32(alongY * 640)) + f32(a + bias));
  });

  // Two indices for each vertex take the mesh path, and a further output takes general set-up.
  const indices = Uint32Array.from([...vertices.keys(), ...vertices.keys()]);
  for (const [vertexOutputs, picture] of [
    [[], {}],
    [[], { indices }],
    [['layer'], {}],
  ] as const) {
    const { depth } = await drawProgram(
      device,
      {
        vertexOutputs: [...vertexOutputs],
        depthStencil: { ...WRITES_DEPTH, depthBiasSlopeScale: slopeScale },
        fragment: { code: '@fragment fn main() {}', targets: [] },
      },
      {
        size: [8 * cells, 8 * cells],
        vertices,
        setState: (pass) => pass.setViewport(0, 0, 8 * cells, 8 * cells, near, far),
        ...picture,
      },
    );
    const at = (cell: number) =>
      (8 * Math.floor(cell / cells) + 2) * 8 * cells + 8 * (cell % cells) + 2;
    assertSameSamples(
      expected.map((_, cell) => depth[at(cell)]!),
      expected,
    );
  }
});
