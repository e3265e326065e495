// Plain WebGPU on a wrapped device. Each line that tests `fault` plants one, so look here last.
import { floatsPerVertex } from '../../common/scene/mesh.js';
import { clearColor, clearDepth, nearestWins } from '../../common/scene/presets.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers, drawShape } from '../../common/scene/shape.js';
import type { Settings } from '../catalog/find-the-fault.js';
import { riddle } from '../panels/figures.js';
import { inspectedStage } from '../player/inspected-stage.js';
import type { Draw, Frame, Stage } from '../player/stage.js';
import { houseParts } from '../scene/house.js';

const code = /* wgsl */ `
  @fragment fn houseFragment(surface: Surface) -> @location(0) vec4f {
    let light = 0.55 + 0.45 * dot(normalize(surface.normal), keyLight);
    return vec4f(sqrt(surface.color * light), 1);
  }`;

const riddles: Record<Settings['fault'], [symptom: string, cause: string] | undefined> = {
  door: [
    'The door is missing from the left half of the front wall.',
    'Its indices run clockwise, so its triangles are culled as back faces.',
  ],
  window: [
    'The window is missing from the right half of the front wall.',
    "Its pipeline compares depth by 'greater', so the wall behind it wins.",
  ],
  chimney: [
    'The chimney is black.',
    'Its normals are zero. Normalizing one gives NaN, which the target stores as 0.',
  ],
  roof: [
    'The right half of the roof is missing.',
    'A scissor rectangle for the left half of the picture is still set when the roof is drawn.',
  ],
  none: undefined,
};

export async function setUp(stage: Stage, { fault }: Settings): Promise<Draw<Settings>> {
  const { device, layout, sceneGroup, canvasFormat: format, inspect } = inspectedStage(stage);
  const module = device.createShaderModule({ code: sceneCode + code });
  const parts = await Promise.all(
    Object.entries(houseParts()).map(async ([label, geometry]) => {
      const isFaulty = label === fault;
      if (isFaulty && fault === 'door') geometry.indices.reverse();
      if (isFaulty && fault === 'chimney') {
        const { vertices } = geometry;
        for (let at = 0; at < vertices.length; at += floatsPerVertex)
          vertices.fill(0, at + 3, at + 6);
      }
      const depthCompare = isFaulty && fault === 'window' ? 'greater' : 'less';
      const pipeline = await device.createRenderPipelineAsync({
        label,
        layout,
        vertex: { module, entryPoint: 'shapeVertex', buffers },
        fragment: { module, entryPoint: 'houseFragment', targets: [{ format }] },
        primitive: { cullMode: 'back' },
        depthStencil: { ...nearestWins, depthCompare },
        multisample: { count: 4 },
      });
      return { label, pipeline, shape: stage.upload(geometry) };
    }),
  );
  const targetsFor = stage.perSize((size) => {
    const common = { size, sampleCount: 4, usage: GPUTextureUsage.RENDER_ATTACHMENT };
    return {
      color: device.createTexture({ ...common, format }),
      depth: device.createTexture({ ...common, format: nearestWins.format }),
    };
  });

  function draw(frame: Frame): void {
    const { color, depth } = targetsFor(frame);
    const { width, height } = frame.size;
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      label: 'house',
      colorAttachments: [{ view: color, resolveTarget: frame.target(), ...clearColor }],
      depthStencilAttachment: { view: depth, ...clearDepth },
    });
    pass.setBindGroup(0, sceneGroup);
    for (const { label, pipeline, shape } of parts) {
      if (label === fault && fault === 'roof') pass.setScissorRect(0, 0, width >> 1, height);
      pass.setPipeline(pipeline);
      drawShape(pass, shape);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  const question = riddles[fault] ? [riddle(...riddles[fault])] : [];
  return (frame) => {
    draw(frame);
    return async () => [...question, await inspect(frame, () => draw(frame))];
  };
}
