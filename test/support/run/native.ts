import { memoize } from '../memoize.js';
import { aspectsOf, drawsOf, queryCountOf } from '../scene-defaults.js';
import type { Scene, SceneResult } from '../scene.js';
import { describePipeline, withModules, type PipelineDescription } from './describe-pipeline.js';
import { readBuffer } from './read-buffer.js';
import { readTexture, withoutSrgb } from './read-texture.js';
import { describeAttachments, recordDraws } from './record-pass.js';
import { BIND_GROUP_LAYOUT, SceneBuffers } from './scene-buffers.js';

const objectsOf = memoize((device: GPUDevice) => {
  const groupLayout = device.createBindGroupLayout(BIND_GROUP_LAYOUT);
  const layout = device.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
  const moduleOf = memoize((code: string) => device.createShaderModule({ code }));
  function createPipeline(description: PipelineDescription): GPURenderPipeline {
    const descriptor = withModules(description, moduleOf);
    const front = descriptor.depthStencil?.stencilFront;
    const depthStencil = descriptor.depthStencil && {
      ...descriptor.depthStencil,
      stencilReadMask: front?.compareMask,
      stencilWriteMask: front?.writeMask,
    };
    const primitive = descriptor.primitive as GPUPrimitiveState;
    return device.createRenderPipeline({ ...descriptor, primitive, depthStencil, layout });
  }
  return { groupLayout, pipelineOf: memoize(createPipeline, JSON.stringify) };
});

async function readCounts(device: GPUDevice, querySet: GPUQuerySet): Promise<number[]> {
  const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: 8 * querySet.count, usage });
  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, querySet.count, buffer, 0);
  device.queue.submit([encoder.finish()]);
  const counts = new BigUint64Array(await readBuffer(device, buffer));
  buffer.destroy();
  return Array.from(counts, Number);
}

/**
 * Draws a scene with WebGPU's own render passes. The scene has to keep to what WebGPU has: other
 * state is ignored, as are initial contents, and both faces take the front's masks and reference.
 * A count tells only zero from not zero.
 */
export async function runOnNative(device: GPUDevice, scene: Scene): Promise<SceneResult> {
  const { groupLayout, pipelineOf } = objectsOf(device);
  const buffers = new SceneBuffers(device, scene);
  const group = device.createBindGroup({ layout: groupLayout, entries: buffers.bindGroupEntries });
  const names = Object.keys(scene.attachments);
  const textureOf = memoize((name: string) => {
    const { format, sampleCount } = scene.attachments[name]!;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    const viewFormats = [withoutSrgb(format)];
    return device.createTexture({ size: [...scene.size], format, sampleCount, usage, viewFormats });
  });
  const count = queryCountOf(scene);
  const querySet = count > 0 ? device.createQuerySet({ type: 'occlusion', count }) : undefined;

  const commands = device.createCommandEncoder();
  for (const pass of scene.passes) {
    const encoder = commands.beginRenderPass({
      ...describeAttachments(scene, pass, (name) => textureOf(name).createView()),
      occlusionQuerySet: querySet,
    });
    recordDraws(encoder, { scene, pass, buffers }, (draw, state, uniformOffset) => {
      const { x, y, width, height } = state.scissor;
      const description = describePipeline(scene, pass, { ...draw, dynamic: [] });
      encoder.setPipeline(pipelineOf({ ...description, scissors: undefined }));
      encoder.setBindGroup(0, group, [uniformOffset]);
      encoder.setScissorRect(x, y, width, height);
      encoder.setStencilReference(state.stencilTest?.front.reference ?? 0);
    });
  }
  device.queue.submit([commands.finish()]);

  const attachments: SceneResult['attachments'] = {};
  const reads = names.flatMap((name) =>
    aspectsOf(textureOf(name).format).map(async (aspect) => {
      const samples = await readTexture(device, textureOf(name), aspect);
      (attachments[name] ??= {})[aspect] = samples;
    }),
  );
  const [counts, storage] = await Promise.all([
    querySet ? readCounts(device, querySet) : [],
    buffers.readStorage(),
    ...reads,
  ]);
  for (const resource of [buffers, querySet, ...names.map(textureOf)]) resource?.destroy();
  // A driver may leave anything in a query that was never begun.
  const isUsed = (index: number) => drawsOf(scene).some(({ query }) => query === index);
  const usedCounts = counts.map((samples, index) => (isUsed(index) ? samples : 0));
  return { attachments, counts: usedCounts, storage, traces: [] };
}
