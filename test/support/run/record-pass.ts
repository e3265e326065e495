/** The parts of a pass that fragops and WebGPU spell alike. */
import type { RenderPass } from 'fragops';
import type { DrawState } from '../../reference/state.js';
import { aspectsOf, instancesOf, stateOf } from '../scene-defaults.js';
import type { Draw, Scene, ScenePass } from '../scene.js';
import type { SceneBuffers } from './scene-buffers.js';

const loadOp = (clear: unknown): GPULoadOp => (clear === undefined ? 'load' : 'clear');

export function describeAttachments<View>(
  scene: Scene,
  { colors = [], depthStencil }: ScenePass,
  viewOf: (attachment: string) => View,
) {
  const storeOp: GPUStoreOp = 'store';
  const aspects = depthStencil ? aspectsOf(scene.attachments[depthStencil.attachment]!.format) : [];
  return {
    colorAttachments: colors.map(
      (use) =>
        use && {
          view: viewOf(use.attachment),
          resolveTarget: use.resolveTo === undefined ? undefined : viewOf(use.resolveTo),
          clearValue: use.clear && [...use.clear],
          loadOp: loadOp(use.clear),
          storeOp,
        },
    ),
    depthStencilAttachment: depthStencil && {
      view: viewOf(depthStencil.attachment),
      ...(aspects.includes('depth') && {
        depthClearValue: depthStencil.clearDepth,
        depthLoadOp: loadOp(depthStencil.clearDepth),
        depthStoreOp: storeOp,
      }),
      ...(aspects.includes('stencil') && {
        stencilClearValue: depthStencil.clearStencil,
        stencilLoadOp: loadOp(depthStencil.clearStencil),
        stencilStoreOp: storeOp,
      }),
    },
  };
}

/** `prepare` sets the pipeline, the bind group, and whatever state only its side knows. */
export function recordDraws(
  encoder: RenderPass | GPURenderPassEncoder,
  { scene, pass, buffers }: { scene: Scene; pass: ScenePass; buffers: SceneBuffers },
  prepare: (draw: Draw, state: DrawState, uniformOffset: number) => void,
): void {
  encoder.setVertexBuffer(0, buffers.vertices);
  pass.draws.forEach((draw, index) => {
    const { firstVertex, firstIndex, instanceOffset, uniformOffset } =
      buffers.placements.get(draw)!;
    const { query, indices, indexFormat = 'uint16', firstInstance = 0 } = draw;
    const state = stateOf(scene, pass, draw);
    const { x, y, width, height, minDepth, maxDepth } = state.viewport;
    encoder.setViewport(x, y, width, height, minDepth, maxDepth);
    encoder.setBlendConstant([...state.blendConstant]);
    encoder.setVertexBuffer(1, buffers.instances, instanceOffset);
    prepare(draw, state, uniformOffset);

    if (query !== undefined && query !== pass.draws[index - 1]?.query) {
      encoder.beginOcclusionQuery(query);
    }
    const instanceCount = instancesOf(draw).length;
    if (indices) {
      encoder.setIndexBuffer(buffers.indices[indexFormat], indexFormat);
      encoder.drawIndexed(indices.length, instanceCount, firstIndex, firstVertex, firstInstance);
    } else {
      encoder.draw(draw.vertices.length, instanceCount, firstVertex, firstInstance);
    }
    if (query !== undefined && query !== pass.draws[index + 1]?.query) encoder.endOcclusionQuery();
  });
  encoder.end();
}
