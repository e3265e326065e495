import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { sharedRasterizer } from '../../support/run/fragops.js';
import { expectImage, listOf } from '../../support/expect-image.js';
import { bufferOf, onto, submitPass, type Commands } from '../../support/recording.js';

/** A mesh of one quad per pixel. Instance i lies i meshes down the target. */
const [COLUMNS, ROWS] = [32, 8];
const SIZE = [COLUMNS, 4 * ROWS] as const;
const pointAt = (x: number, y: number) => y * (COLUMNS + 1) + x;

/** The mesh's point is `vertex_index / divisor % 512`, so many sets of indices draw it. */
const MESH_WGSL = /* wgsl */ `
  @group(0) @binding(0) var<uniform> divisor: u32;
  struct Vertex { @builtin(position) position: vec4f, @location(0) @interpolate(flat) ids: vec2u }
  @vertex fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Vertex {
    let point = index / divisor % 512;
    let pixel = vec2u(point % ${COLUMNS + 1}, point / ${COLUMNS + 1} + ${ROWS} * instance);
    let ndc = vec2f(pixel) / vec2f(${SIZE}) * vec2f(2, -2) + vec2f(-1, 1);
    return Vertex(vec4f(ndc, 0, 1), vec2u(index, instance));
  }
  @fragment fn show(vertex: Vertex) -> @location(0) vec2u { return vertex.ids; }`;

/** The quads come shuffled. Both triangles of each start at its top left point. */
const MESH_POINTS = listOf(COLUMNS * ROWS, (position) => {
  const quad = (position * 101) % (COLUMNS * ROWS);
  const [x, y] = [quad % COLUMNS, Math.floor(quad / COLUMNS)];
  const [first, across] = [pointAt(x, y), pointAt(x + 1, y + 1)];
  return [first, pointAt(x + 1, y), across, first, across, pointAt(x, y + 1)];
}).flat();

function drawMesh(raster: Rasterizer, divisor: number, commands: Commands) {
  const module = raster.createShaderModule({ code: MESH_WGSL });
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'rg32uint' }] },
  });
  const entries = [
    { binding: 0, resource: { buffer: bufferOf(raster.device, Uint32Array.of(divisor)) } },
  ];
  const view = raster.createAttachment({ size: [...SIZE], format: 'rg32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      raster.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    commands(pass);
  });
  return view.read();
}

const NUMBERINGS: Record<string, { divisor: number; indexOf(point: number): number }> = {
  'in order': { divisor: 1, indexOf: (point) => point },
  'alike in their low 20 bits': { divisor: 2 ** 20, indexOf: (point) => point * 2 ** 20 },
  "multiples of the draw's index count": { divisor: 1536, indexOf: (point) => point * 1536 },
  'scattered over 32 bits': {
    divisor: 1,
    indexOf: (point) => point + 512 * (Math.imul(point ** 3, 0x9e3779b1) >>> 9),
  },
};

for (const [name, { divisor, indexOf }] of Object.entries(NUMBERINGS)) {
  gpuTest(
    `instances of a shuffled mesh keep their vertices: indices ${name}`,
    async ({ device }) => {
      const indices = bufferOf(device, Uint32Array.from(MESH_POINTS, indexOf));
      const image = await drawMesh(sharedRasterizer(device), divisor, (pass) => {
        pass.setIndexBuffer(indices, 'uint32');
        pass.drawIndexed(MESH_POINTS.length, 3, 0, 0, 1);
      });
      expectImage(image, SIZE, (x, y) =>
        y < ROWS ? [0, 0] : [indexOf(pointAt(x, y % ROWS)), Math.floor(y / ROWS)],
      );
    },
  );
}

gpuTest('draws of the same 16-bit indices each add their own baseVertex', async ({ device }) => {
  const baseVertices = [0, 512, -60 * 1024, 2 ** 30];
  // Three indices are skipped by the offset, and three more by firstIndex.
  const indices = [0, 0, 0, 0, 0, 0, ...MESH_POINTS.map((point) => point + 60 * 1024)];
  const image = await drawMesh(sharedRasterizer(device), 1, (pass) => {
    pass.setIndexBuffer(bufferOf(device, Uint16Array.from(indices)), 'uint16', 6);
    baseVertices.forEach((baseVertex, instance) =>
      pass.drawIndexed(MESH_POINTS.length, 1, 3, baseVertex, instance),
    );
  });
  expectImage(image, SIZE, (x, y) => {
    const instance = Math.floor(y / ROWS);
    return [pointAt(x, y % ROWS) + 60 * 1024 + baseVertices[instance]!, instance];
  });
});

gpuTest('the indices 0, 1 and 4,000,000,000 draw in the least scratch', async ({ device }) => {
  const code = /* wgsl */ `
    struct Vertex { @builtin(position) position: vec4f, @location(0) @interpolate(flat) ids: vec2u }
    @vertex fn place(@builtin(vertex_index) index: u32, @location(0) stored: u32) -> Vertex {
      let position = vec2f(vec2(index == 1, index == 4000000000)) * 4 - 1;
      return Vertex(vec4f(position, 0, 1), vec2u(index, stored));
    }
    @fragment fn show(vertex: Vertex) -> @location(0) vec2u { return vertex.ids; }`;
  const scratchBytes = sharedRasterizer(device).limits.minScratchBytes;
  const raster = createRasterizer(device, { scratchBytes });
  const module = raster.createShaderModule({ code });
  const attributes: GPUVertexAttribute[] = [{ shaderLocation: 0, offset: 0, format: 'uint32' }];
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 4, attributes }] },
    fragment: { module, targets: [{ format: 'rg32uint' }] },
  });
  const view = raster.createAttachment({ size: [3, 1], format: 'rg32uint' });
  submitPass(raster, { colorAttachments: [onto(view)] }, (pass) => {
    pass.setPipeline(pipeline);
    pass.setVertexBuffer(0, bufferOf(device, Uint32Array.of(70, 71)));
    pass.setIndexBuffer(bufferOf(device, Uint32Array.of(0, 1, 4e9, 0, 1)), 'uint32');
    // Pixel x shows the provoking vertex of the triangle that starts at index x.
    for (const x of [0, 1, 2]) {
      pass.setScissorRect(x, 0, 1, 1);
      pass.drawIndexed(3, 1, x);
    }
  });
  // An attribute beyond its buffer reads as zero.
  expect([...(await view.read())]).to.eql([0, 70, 1, 71, 4e9, 0]);
  raster.destroy();
});
