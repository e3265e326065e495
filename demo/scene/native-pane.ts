// The left half of the anti-aliasing example: plain WebGPU at the most samples that it has.
import type { Samples } from '../panels/magnifier.js';
import type { Frame, Stage } from '../player/stage.js';
import { clearColor, clearDepth, nearestWins } from '../../common/scene/presets.js';
import { readBuffer } from './read-buffer.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers, drawShape, type Shape } from '../../common/scene/shape.js';

export interface NativePane {
  draw(encoder: GPUCommandEncoder, frame: Frame): void;
  readSamples(frame: Frame): Promise<Samples>;
}

const count = 4;

// Multisampled textures cannot be copied to a buffer.
const gatherCode = /* wgsl */ `
  @group(0) @binding(0) var color: texture_multisampled_2d<f32>;
  @group(0) @binding(1) var depth: texture_depth_multisampled_2d;
  @group(0) @binding(2) var<storage, read_write> words: array<u32>;

  @compute @workgroup_size(8, 8) fn gather(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(color);
    if (any(id.xy >= size)) { return; }
    let index = (id.y * size.x + id.x) * ${count} + id.z;
    words[index] = pack4x8unorm(textureLoad(color, id.xy, id.z));
    words[arrayLength(&words) / 2 + index] = bitcast<u32>(textureLoad(depth, id.xy, id.z));
  }`;

export async function createNativePane(stage: Stage, shapes: Shape[]): Promise<NativePane> {
  const { device, canvasFormat: format } = stage;
  const module = device.createShaderModule({ code: sceneCode });
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: { module, entryPoint: 'shapeVertex', buffers },
    fragment: { module, targets: [{ format }] },
    depthStencil: nearestWins,
    multisample: { count },
  });
  const gather = await device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code: gatherCode }) },
  });
  const bind = (user: GPUPipelineBase, resources: GPUBindingResource[]): GPUBindGroup =>
    device.createBindGroup({
      layout: user.getBindGroupLayout(0),
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });
  const sceneGroup = bind(pipeline, [{ buffer: stage.sceneBuffer }]);

  const targetsFor = stage.perSize((size) => {
    const { RENDER_ATTACHMENT, TEXTURE_BINDING, COPY_SRC } = GPUTextureUsage;
    const multisampled = { size, sampleCount: count, usage: RENDER_ATTACHMENT | TEXTURE_BINDING };
    return {
      color: device.createTexture({ ...multisampled, format }),
      depth: device.createTexture({ ...multisampled, format: nearestWins.format }),
      resolved: device.createTexture({ size, format, usage: RENDER_ATTACHMENT | COPY_SRC }),
      gathered: stage.createStorage(2 * 4 * count * size.width * size.height),
    };
  });

  return {
    draw(encoder, frame) {
      const { color, depth, resolved } = targetsFor(frame);
      const pass = encoder.beginRenderPass({
        colorAttachments: [
          { view: color.createView(), resolveTarget: resolved.createView(), ...clearColor },
        ],
        depthStencilAttachment: { view: depth.createView(), ...clearDepth },
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, sceneGroup);
      for (const shape of shapes) drawShape(pass, shape);
      pass.end();
      encoder.copyTextureToTexture({ texture: resolved }, { texture: frame.target() }, frame.size);
    },

    async readSamples(frame) {
      const { color, depth, gathered } = targetsFor(frame);
      const { width, height } = frame.size;
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(gather);
      pass.setBindGroup(
        0,
        bind(gather, [color.createView(), depth.createView(), { buffer: gathered }]),
      );
      pass.dispatchWorkgroups(Math.ceil(width / 8), Math.ceil(height / 8), count);
      pass.end();
      device.queue.submit([encoder.finish()]);

      const bytes = await readBuffer(device, gathered);
      const depths = new Float32Array(bytes, bytes.byteLength / 2);
      const isCovered = (index: number): boolean => depths[index] !== 1;
      return { count, colorCount: count, colors: new Uint8Array(bytes), isCovered };
    },
  };
}
