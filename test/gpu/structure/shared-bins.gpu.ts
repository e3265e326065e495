import { expect } from 'chai';
import { createRasterizer } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import { listOf } from '../../support/expect-image.js';
import { onto, submitPass } from '../../support/recording.js';

const [SIDE, LAYERS, SQUARES, SQUARE] = [256, 2, 3000, 24];
const cornerOf = (index: number) => [
  (index * 37) % (SIDE - SQUARE),
  (index * 101) % (SIDE - SQUARE - 1),
];

/** The stored value depends on every square that covered the pixel, and on their order. */
const code = /* wgsl */ `
  struct Vertex {
    @builtin(position) position: vec4f,
    @builtin(layer) layer: u32,
    @builtin(point_size) size: f32,
    @location(0) @interpolate(flat) index: u32,
  }
  @vertex fn place(@builtin(vertex_index) index: u32) -> Vertex {
    let corner = vec2u(index * 37 % ${SIDE - SQUARE}, index * 101 % ${SIDE - SQUARE - 1});
    let center = vec2f(corner + ${SQUARE / 2}) / ${SIDE / 2} - 1;
    return Vertex(vec4f(center.x, -center.y, 0, 1), index % ${LAYERS}, ${SQUARE}, index);
  }
  @fragment fn fold(@location(0) @interpolate(flat) index: u32) -> @location(0) u32 {
    return colorAttachmentRead(0, 0).x * 31 + index + 1;
  }`;

// The least scratch has 2^15 words for bins, and a batch here would need several times as many.
gpuTest(
  'tiles that share the words of their bins draw their own primitives, in order',
  async ({ device }) => {
    const raster = createRasterizer(device, { scratchBytes: 2 ** 20 });
    const module = raster.createShaderModule({ code });
    const pipeline = raster.createRenderPipeline({
      layout: 'auto',
      vertex: { module },
      fragment: { module, targets: [{ format: 'r32uint' }] },
      primitive: { topology: 'point-list' },
    });
    const view = raster.createAttachment({ size: [SIDE, SIDE, LAYERS], format: 'r32uint' });
    submitPass(raster, { colorAttachments: [onto(view)], layerCount: LAYERS }, (pass) => {
      pass.setPipeline(pipeline);
      pass.draw(SQUARES);
    });

    const expected = new Uint32Array(LAYERS * SIDE * SIDE);
    for (const index of listOf(SQUARES, Number)) {
      const [left, top] = cornerOf(index);
      for (let at = 0; at < SQUARE * SQUARE; at++) {
        const pixel =
          ((index % LAYERS) * SIDE + top + Math.floor(at / SQUARE)) * SIDE + left + (at % SQUARE);
        expected[pixel] = Math.imul(expected[pixel], 31) + index + 1;
      }
    }
    const drawn = await view.read();
    expect(
      drawn.findIndex((value, at) => value !== expected[at]),
      'the first wrong pixel',
    ).to.equal(-1);
    raster.destroy();
  },
);
