// The shape is first drawn solid and pushed back a little, so that it hides the lines behind it.
import type { PrimitiveState } from 'fragops';
import type { Settings } from '../catalog/lines-and-points.js';
import { magnifier } from '../panels/magnifier.js';
import type { Draw, Stage } from '../player/stage.js';
import { knot, spiral } from '../../common/scene/geometry.js';
import {
  blendOver,
  clearColor,
  clearDepth,
  format,
  nearestWins,
} from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { bindShape, buffers, drawShape } from '../../common/scene/shape.js';

const code = /* wgsl */ `
  struct Ink { @builtin(position) position: vec4f, @location(0) @interpolate(flat) color: vec3f }
  struct SizedInk {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat) color: vec3f,
    @builtin(point_size) size: f32,
  }

  @vertex fn inkVertex(vertex: Vertex) -> SizedInk {
    let surface = surfaceAt(vertex.position, vertex);
    let color = mix(lit(surface), sqrt(vertex.color), 0.6);
    return SizedInk(surface.position, color, scene.options.x);
  }
  @fragment fn ink(given: Ink) -> @location(0) vec4f {
    return vec4f(given.color, 1);
  }
  @fragment fn roundInk(given: Ink, @builtin(point_coord) place: vec2f) -> @location(0) vec4f {
    return vec4f(given.color, saturate(0.5 + scene.options.x * (0.5 - length(place - 0.5))));
  }
  @fragment fn markedInk(given: Ink, @builtin(fully_covered) isFull: bool) -> @location(0) vec4f {
    return vec4f(select(vec3f(1), given.color, isFull), 1);
  }
  @fragment fn dim(surface: Surface) -> @location(0) vec4f {
    return vec4f(0.06 + 0.18 * lit(surface), 1);
  }`;

const kinds: Record<Settings['draw'], PrimitiveState> = {
  wireframe: { polygonMode: 'line' },
  strip: { topology: 'line-strip', stripIndexFormat: 'uint32' },
  points: { topology: 'point-list' },
  faces: {},
};
const stipples = { solid: 0xffff, dashes: 0x0f0f, dots: 0x5555, chain: 0x18ff };

export async function setUp(stage: Stage, settings: Settings): Promise<Draw<Settings>> {
  const { device, raster, layout } = stage;
  const { draw, lineMode, conservative } = settings;
  const shape = stage.upload(stage.model ?? knot(60, 7));
  const inked = draw === 'strip' ? stage.upload(spiral()) : shape;

  const primitive: PrimitiveState = { ...kinds[draw], cullMode: inked.cullMode };
  let entryPoint = draw === 'points' ? 'roundInk' : 'ink';
  if (conservative === 'off') {
    primitive.lineMode = lineMode === 'smooth' ? 'rectangular-smooth' : lineMode;
  } else {
    primitive.conservative = { mode: `${conservative}estimate` };
    entryPoint = 'markedInk';
  }

  const module = raster.createShaderModule({ code: sceneCode + code });
  const [solid, lines] = await Promise.all([
    raster.createRenderPipelineAsync({
      layout,
      vertex: { module, entryPoint: 'shapeVertex', buffers },
      fragment: { module, entryPoint: 'dim', targets: [{ format }] },
      primitive: { cullMode: shape.cullMode },
      depthStencil: nearestWins,
      dynamicState: ['depthBiasEnable', 'depthBias'],
    }),
    raster.createRenderPipelineAsync({
      layout,
      vertex: { module, entryPoint: 'inkVertex', buffers },
      // A smooth line's share of a pixel arrives in alpha.
      fragment: { module, entryPoint, targets: [{ format, blend: blendOver }] },
      primitive,
      depthStencil: { ...nearestWins, depthWriteEnabled: false },
      dynamicState: ['lineWidth', 'lineStippleEnable', 'lineStipple'],
    }),
  ]);
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format }),
    depth: raster.createAttachment({ size, format: 'depth32float' }),
  }));

  return (frame) => {
    const { color, depth } = targetsFor(frame);
    const { width, stipple } = frame.settings;
    stage.setOptions(width);
    const encoder = device.createCommandEncoder();
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: frame.target(), ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth },
    });
    pass.setBindGroup(0, stage.sceneGroup);
    pass.setPipeline(solid);
    pass.setDepthBiasEnable(true);
    pass.setDepthBias(2000, 0.01, 1 + width / 2);
    drawShape(pass, shape);

    pass.setPipeline(lines);
    pass.setLineWidth(width);
    pass.setLineStippleEnable(stipple !== 'solid');
    pass.setLineStipple(Math.ceil(width), stipples[stipple]);
    bindShape(pass, inked);
    if (draw === 'points') pass.draw(inked.vertexCount);
    else pass.drawIndexed(inked.indexCount);
    pass.end();
    device.queue.submit([encoder.finish()]);

    return async () => {
      const samples = { count: 1, colorCount: 1, colors: await color.read() };
      return [magnifier(frame, { 'One sample a pixel': samples })];
    };
  };
}
