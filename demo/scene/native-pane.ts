// The left half of the anti-aliasing example: plain WebGPU at the most samples that it has.
import { backdrop, type Samples } from '../panels/magnifier.js';
import type { Frame, Stage } from '../player/stage.js';
import { prepareDraws } from '../../common/scene/materials/draws.js';
import materialCode from '../../common/scene/materials/material.wgsl?raw';
import {
  blendOver,
  clearColor,
  clearDepth,
  nearestWins,
  seeThrough,
} from '../../common/scene/presets.js';
import { readBuffer } from './read-buffer.js';
import sceneCode from '../../common/scene/scene.wgsl?raw';
import { buffers, type Shape } from '../../common/scene/shape.js';

export interface NativePane {
  draw(encoder: GPUCommandEncoder, frame: Frame): void;
  readSamples(frame: Frame): Promise<Samples>;
}

const count = 4;

/** WebGPU has no alpha to one, so the pane is opaque, and a masked material leaves its alpha alone. */
const clearValue = [...backdrop.map((level) => level / 255), 1];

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
  const module = device.createShaderModule({ code: sceneCode + materialCode });
  const { layout, groupOf } = stage.materials.groupsFor(device);
  const { RED, GREEN, BLUE } = GPUColorWrite;
  const prepare = (
    kind: 'solid' | 'blended',
    depthStencil: GPUDepthStencilState,
    blend?: GPUBlendState,
  ): Promise<(pass: GPURenderPassEncoder) => void> =>
    prepareDraws(kind, shapes, groupOf, ({ entryPoint, cullMode, isMasked }) =>
      device.createRenderPipelineAsync({
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        vertex: { module, entryPoint: 'shapeVertex', buffers },
        fragment: {
          module,
          entryPoint,
          targets: [{ format, blend, writeMask: RED | GREEN | BLUE }],
        },
        primitive: { cullMode },
        depthStencil,
        multisample: { count, alphaToCoverageEnabled: isMasked },
      }),
    );
  const draws = await Promise.all([
    prepare('solid', nearestWins),
    prepare('blended', { ...nearestWins, ...seeThrough }, blendOver),
  ]);
  const gather = await device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code: gatherCode }) },
  });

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
          {
            view: color.createView(),
            resolveTarget: resolved.createView(),
            clearValue,
            ...clearColor,
          },
        ],
        depthStencilAttachment: { view: depth.createView(), ...clearDepth },
      });
      for (const draw of draws) draw(pass);
      pass.end();
      encoder.copyTextureToTexture({ texture: resolved }, { texture: frame.target() }, frame.size);
    },

    async readSamples(frame) {
      const { color, depth, gathered } = targetsFor(frame);
      const { width, height } = frame.size;
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(gather);
      const resources = [color.createView(), depth.createView(), { buffer: gathered }];
      const entries = resources.map((resource, binding) => ({ binding, resource }));
      pass.setBindGroup(
        0,
        device.createBindGroup({ layout: gather.getBindGroupLayout(0), entries }),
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
