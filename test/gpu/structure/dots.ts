/** Dots are triangles that each add a whole number to one pixel, so a picture shows what was drawn. */
import type { Attachment, Rasterizer, RenderPass } from 'fragops';
import { memoize } from '../../support/memoize.js';
import { onto, recordPass, type Commands } from '../../support/recording.js';

export const DOTS_SIZE = [40, 25] as const;
export const DOT_PIXELS = DOTS_SIZE[0] * DOTS_SIZE[1];
export const DOT_VERTEX_BYTES = 12;

const code = /* wgsl */ `
  struct Dot { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: f32 }
  @vertex fn place(@location(0) vertex: vec3f) -> Dot {
    let ndc = vertex.xy / vec2f(${DOTS_SIZE}) * vec2f(2, -2) + vec2f(-1, 1);
    return Dot(vec4f(ndc, 0, 1), vertex.z);
  }
  @fragment fn add(dot: Dot) -> @location(0) f32 { return dot.value; }`;

const pipelineOf = memoize((raster: Rasterizer) => {
  const module = raster.createShaderModule({ code });
  const attributes = [{ shaderLocation: 0, offset: 0, format: 'float32x3' }] as const;
  const add = { dstFactor: 'one' } as const;
  return raster.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: DOT_VERTEX_BYTES, attributes: [...attributes] }] },
    fragment: { module, targets: [{ format: 'r32float', blend: { color: add, alpha: add } }] },
  });
});

/** The three vertices of a dot. Pixels count in row order. */
export function dot(pixel: number, value: number): number[] {
  const [x, y] = [pixel % DOTS_SIZE[0], Math.floor(pixel / DOTS_SIZE[0])];
  return [x, y, value, x + 1.25, y, value, x, y + 1.25, value];
}

export const createDotTarget = (raster: Rasterizer): Attachment =>
  raster.createAttachment({ size: [...DOTS_SIZE], format: 'r32float' });

export function recordDots(raster: Rasterizer, target: Attachment, commands: Commands) {
  return recordPass(raster, { colorAttachments: [onto(target)] }, (pass: RenderPass) => {
    pass.setPipeline(pipelineOf(raster));
    commands(pass);
  });
}

/** The pixels that are not zero, by their number. */
export async function readDots(target: Attachment): Promise<Record<number, number>> {
  const entries = [...(await target.read()).entries()];
  return Object.fromEntries(entries.filter(([, value]) => value !== 0));
}

export async function drawDots(raster: Rasterizer, commands: Commands) {
  const target = createDotTarget(raster);
  raster.device.queue.submit([recordDots(raster, target, commands)]);
  return readDots(target);
}
