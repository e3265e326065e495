// The first draw counts how often the path winds round each sample: its triangles add 1 to the
// stencil if they face the front, and take 1 if not. The second paints where the count says so.
import type { Settings } from '../catalog/stencil-then-cover.js';
import { magnifier } from '../panels/magnifier.js';
import type { Draw, Stage } from '../player/stage.js';
import { uploadBuffer } from '../../common/scene/mesh.js';
import { pathTriangles } from '../scene/paths.js';
import { clearColor, clearStencil, format } from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';

const code = /* wgsl */ `
  struct Point { @builtin(position) position: vec4f, @location(0) place: vec2f }

  fn pointAt(place: vec2f) -> Point {
    return Point(scene.clipFromWorld * vec4f(place, 0, 1), place);
  }
  @vertex fn pathVertex(@location(0) place: vec2f) -> Point {
    return pointAt(place);
  }
  // One triangle round the whole path, so that no pixel is shared between two fragments.
  @vertex fn coverVertex(@builtin(vertex_index) index: u32) -> Point {
    return pointAt(screenCorner(index) * vec2f(1.5, 1.15));
  }
  @fragment fn paint(point: Point) -> @location(0) vec4f {
    let along = saturate(0.5 + 0.35 * (point.place.x - point.place.y));
    return vec4f(mix(vec3f(1, 0.8, 0.3), vec3f(1, 0.3, 0.55), along), 1);
  }`;

export async function setUp(stage: Stage, { path, samples }: Settings): Promise<Draw<Settings>> {
  const { device, raster, layout } = stage;
  const corners = pathTriangles(path);
  const vertices = stage.own(uploadBuffer(device, corners, GPUBufferUsage.STORAGE));
  const attributes = [{ shaderLocation: 0, offset: 0, format: 'float32x2' as const }];
  const module = raster.createShaderModule({ code: sceneCode + code });
  const multisample = { count: samples, colorSampleCount: 1 };
  const isInside = { compare: 'not-equal' } as const;

  const [count, cover] = await Promise.all([
    raster.createRenderPipelineAsync({
      layout,
      vertex: { module, entryPoint: 'pathVertex', buffers: [{ arrayStride: 8, attributes }] },
      fragment: { module, entryPoint: 'paint', targets: [{ format, writeMask: 0 }] },
      depthStencil: {
        format: 'stencil8',
        stencilFront: { passOp: 'increment-wrap' },
        stencilBack: { passOp: 'decrement-wrap' },
      },
      multisample,
    }),
    raster.createRenderPipelineAsync({
      layout,
      vertex: { module, entryPoint: 'coverVertex' },
      fragment: { module, entryPoint: 'paint', targets: [{ format }] },
      depthStencil: { format: 'stencil8', stencilFront: isInside, stencilBack: isInside },
      multisample,
      dynamicState: ['stencilCompareMask', 'coverageModulationMode'],
    }),
  ]);
  const targetsFor = stage.perSize((size) => ({
    color: raster.createAttachment({ size, format }),
    stencil: raster.createAttachment({ size, format: 'stencil8', sampleCount: samples }),
  }));

  return (frame) => {
    const { color, stencil } = targetsFor(frame);
    const windingBits = frame.settings.fillRule === 'even-odd' ? 1 : 0xff;
    const encoder = device.createCommandEncoder();
    const pass = raster.beginRenderPass(encoder, {
      colorAttachments: [{ view: color, resolveTarget: frame.target(), ...clearColor }],
      depthStencilAttachment: { view: stencil, ...clearStencil },
    });
    pass.setBindGroup(0, stage.sceneGroup);
    pass.setPipeline(count);
    pass.setVertexBuffer(0, vertices);
    pass.draw(corners.length / 2);

    pass.setPipeline(cover);
    pass.setStencilCompareMask('front-and-back', windingBits);
    pass.setCoverageModulationMode(frame.settings.modulation ? 'rgba' : 'none');
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);

    return async () => {
      const [colors, windings] = await Promise.all([color.read(), stencil.read()]);
      const isCovered = (sample: number): boolean => ((windings[sample] ?? 0) & windingBits) !== 0;
      const name = `${samples} stencil and 1 colour: ${samples + 4} bytes a pixel`;
      return [magnifier(frame, { [name]: { count: samples, colorCount: 1, colors, isCovered } })];
    };
  };
}
