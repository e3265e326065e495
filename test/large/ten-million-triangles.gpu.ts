import { expect } from 'chai';
import { createRasterizer, type Rasterizer } from 'fragops';
import { gpuTest } from '../harness/gpu-test.js';
import { bufferOf, onto, submitPass, type Commands } from '../support/recording.js';

const SIDE = 1000;
const PIXELS = SIDE * SIDE;
const LAYERS = 10;

// Triangle t covers the centre of pixel t % PIXELS, and belongs to layer t / PIXELS.
const code = /* wgsl */ `
  struct Dot { @builtin(position) position: vec4f, @location(0) @interpolate(flat) layer: u32 }
  @vertex fn place(@builtin(vertex_index) index: u32) -> Dot {
    let pixel = index / 3 % ${PIXELS};
    let corner = vec2f(vec2(index % 3) == vec2u(1, 2)) * 1.25;
    let at = vec2f(vec2u(pixel % ${SIDE}, pixel / ${SIDE})) + corner;
    return Dot(vec4f(at / ${SIDE} * vec2f(2, -2) + vec2f(-1, 1), 0, 1), index / ${3 * PIXELS});
  }
  @fragment fn add(dot: Dot) -> @location(0) vec4f { return vec4f(f32(dot.layer % 2), 0, 0, 2); }`;

/** The blend doubles a pixel and adds a bit, so the pixel spells its layers in their order. */
async function expectEveryPixel(raster: Rasterizer, spelling: number, commands: Commands) {
  const module = raster.createShaderModule({ code });
  const blend = { color: { dstFactor: 'src-alpha' }, alpha: {} } as const;
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'r32float', blend }] },
  });
  const view = raster.createAttachment({ size: [SIDE, SIDE], format: 'r32float' });
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 1 });
  submitPass(raster, { colorAttachments: [onto(view)], occlusionQuerySet }, (pass) => {
    pass.setPipeline(pipeline);
    pass.beginOcclusionQuery(0);
    commands(pass);
    pass.endOcclusionQuery();
  });
  expect([...new Set(await view.read())]).to.eql([spelling]);
  expect([...(await occlusionQuerySet.read())]).to.eql([BigInt(LAYERS * PIXELS)]);
  expect(await raster.readErrors()).to.eql([]);
  raster.destroy();
}

gpuTest('one draw has ten million triangles, which arrive in order', async ({ device }) => {
  await expectEveryPixel(createRasterizer(device), 0b0101010101, (pass) => {
    pass.draw(3 * LAYERS * PIXELS);
  });
});

gpuTest('one indexed draw has ten million triangles, in reverse', async ({ device }) => {
  const count = 3 * LAYERS * PIXELS;
  const indices = bufferOf(
    device,
    new Uint32Array(count).map((_, index) => count - 1 - index),
  );
  await expectEveryPixel(createRasterizer(device), 0b1010101010, (pass) => {
    pass.setIndexBuffer(indices, 'uint32');
    pass.drawIndexed(count);
  });
  indices.destroy();
});
