/** Millions of triangles that each cover one pixel, in layers that each cover the picture. */
import { expect } from 'chai';
import type { Rasterizer } from 'fragops';
import { onto, submitPass, type Commands } from '../support/recording.js';

interface Layers {
  side: number;
  layers: number;
  /** A bit for each layer in the order drawn, which is set for an odd one. */
  spelling: number;
}

// Triangle t covers the centre of pixel t % side², and belongs to layer t / side².
const codeFor = (side: number) => /* wgsl */ `
  struct Dot { @builtin(position) position: vec4f, @location(0) @interpolate(flat) layer: u32 }
  @vertex fn place(@builtin(vertex_index) index: u32) -> Dot {
    let pixel = index / 3 % ${side ** 2};
    let corner = vec2f(vec2(index % 3) == vec2u(1, 2)) * 1.25;
    let at = vec2f(vec2u(pixel % ${side}, pixel / ${side})) + corner;
    return Dot(vec4f(at / ${side} * vec2f(2, -2) + vec2f(-1, 1), 0, 1), index / ${3 * side ** 2});
  }
  @fragment fn add(dot: Dot) -> @location(0) vec4f { return vec4f(f32(dot.layer % 2), 0, 0, 2); }`;

/** The blend doubles a pixel and adds a bit, so the pixel spells its layers in their order. */
export async function expectEveryPixel(
  raster: Rasterizer,
  { side, layers, spelling }: Layers,
  commands: Commands,
) {
  const module = raster.createShaderModule({ code: codeFor(side) });
  const blend = { color: { dstFactor: 'src-alpha' }, alpha: {} } as const;
  const pipeline = raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format: 'r32float', blend }] },
  });
  const view = raster.createAttachment({ size: [side, side], format: 'r32float' });
  const occlusionQuerySet = raster.createQuerySet({ type: 'occlusion', count: 1 });
  submitPass(raster, { colorAttachments: [onto(view)], occlusionQuerySet }, (pass) => {
    pass.setPipeline(pipeline);
    pass.beginOcclusionQuery(0);
    commands(pass);
    pass.endOcclusionQuery();
  });
  expect([...new Set(await view.read())]).to.eql([spelling]);
  expect([...(await occlusionQuerySet.read())]).to.eql([BigInt(layers * side ** 2)]);
  expect(await raster.readErrors()).to.eql([]);
  raster.destroy();
}
