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
  const targetOf = (name?: string) => (name === undefined ? undefined : viewOf(name));
  const aspects = depthStencil ? aspectsOf(scene.attachments[depthStencil.attachment]!.format) : [];
  return {
    colorAttachments: colors.map(
      (use) =>
        use && {
          view: viewOf(use.attachment),
          resolveTarget: targetOf(use.resolveTo),
          resolveMode: use.resolveMode,
          clearValue: use.clear && [...use.clear],
          loadOp: loadOp(use.clear),
          storeOp,
        },
    ),
    depthStencilAttachment: depthStencil && {
      view: viewOf(depthStencil.attachment),
      resolveTarget: targetOf(depthStencil.resolveTo),
      ...(aspects.includes('depth') && {
        depthClearValue: depthStencil.clearDepth,
        depthLoadOp: loadOp(depthStencil.clearDepth),
        depthStoreOp: storeOp,
        depthResolveMode: depthStencil.depthResolveMode,
      }),
      ...(aspects.includes('stencil') && {
        stencilClearValue: depthStencil.clearStencil,
        stencilLoadOp: loadOp(depthStencil.clearStencil),
        stencilStoreOp: storeOp,
        stencilResolveMode: depthStencil.stencilResolveMode,
      }),
    },
  };
}

/** All that the records of a multi-draw share. */
const sharedBy = (draw: Draw) =>
  JSON.stringify({ ...draw, vertices: null, indices: Boolean(draw.indices), instances: null });

/** The first record's instances are bound, so a later one can have only the first few of them. */
function canJoin(first: Draw, draw: Draw): boolean {
  const bound = instancesOf(first);
  return (
    Boolean(draw.isMultiDraw) &&
    sharedBy(draw) === sharedBy(first) &&
    instancesOf(draw).every((scale, index) => String(scale) === String(bound[index]))
  );
}

/** The draws of each command. Only a multi-draw has several. */
export function commandsOf({ draws }: ScenePass): Draw[][] {
  const commands: Draw[][] = [];
  for (const draw of draws) {
    const last = commands.at(-1);
    if (last && canJoin(last[0]!, draw)) last.push(draw);
    else commands.push([draw]);
  }
  return commands;
}

function issueDraws(
  encoder: RenderPass | GPURenderPassEncoder,
  draws: Draw[],
  buffers: SceneBuffers,
) {
  const draw = draws[0]!;
  const { indices, indexFormat = 'uint16', isIndirect, isMultiDraw } = draw;
  const { drawArguments, indirectOffset } = buffers.placements.get(draw)!;
  if (indices) encoder.setIndexBuffer(buffers.indices[indexFormat], indexFormat);
  if (isMultiDraw) {
    const command = indices ? 'multiDrawIndexedIndirect' : 'multiDrawIndirect';
    (encoder as RenderPass)[command](buffers.indirect, indirectOffset, draws.length);
  } else if (isIndirect) {
    encoder[indices ? 'drawIndexedIndirect' : 'drawIndirect'](buffers.indirect, indirectOffset);
  } else {
    encoder[indices ? 'drawIndexed' : 'draw'](...drawArguments);
  }
}

/** `prepare` sets the pipeline, the bind group, and whatever state only its side knows. */
export function recordDraws(
  encoder: RenderPass | GPURenderPassEncoder,
  { scene, pass, buffers }: { scene: Scene; pass: ScenePass; buffers: SceneBuffers },
  prepare: (draw: Draw, state: DrawState, uniformOffset: number) => void,
  around: (draw: Draw, issue: () => void) => void = (_, issue) => issue(),
): void {
  encoder.setVertexBuffer(0, buffers.vertices);
  const commands = commandsOf(pass);
  commands.forEach((draws, index) => {
    const draw = draws[0]!;
    const { instanceOffset, uniformOffset } = buffers.placements.get(draw)!;
    const { query } = draw;
    const state = stateOf(scene, pass, draw);
    const { x, y, width, height, minDepth, maxDepth } = state.viewport;
    encoder.setViewport(x, y, width, height, minDepth, maxDepth);
    encoder.setBlendConstant([...state.blendConstant]);
    encoder.setVertexBuffer(1, buffers.instances, instanceOffset);
    prepare(draw, state, uniformOffset);

    if (query !== undefined && query !== commands[index - 1]?.[0]!.query) {
      encoder.beginOcclusionQuery(query);
    }
    around(draw, () => issueDraws(encoder, draws, buffers));
    if (query !== undefined && query !== commands[index + 1]?.[0]!.query)
      encoder.endOcclusionQuery();
  });
  encoder.end();
}
