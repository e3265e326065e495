import { createRasterizer, type Attachment, type Rasterizer, type SampleArray } from 'fragops';
import type { RenderPass } from 'fragops';
import { memoize } from '../memoize.js';
import { aspectsOf, orientationOf, queryCountOf, wholeArea } from '../scene-defaults.js';
import type { ByAspect, Scene, SceneAttachment, SceneRateImage, SceneResult } from '../scene.js';
import type { Draw, ScenePass } from '../scene.js';
import { describePipeline, withModules, type PipelineDescription } from './describe-pipeline.js';
import { DYNAMIC_STATES, turnOff } from './dynamic-state.js';
import { createRateImage } from './rate-images.js';
import { describeAttachments, recordDraws } from './record-pass.js';
import { BIND_GROUP_LAYOUT, SceneBuffers } from './scene-buffers.js';

const ASPECT_NAMES = { color: 'all', depth: 'depth-only', stencil: 'stencil-only' } as const;

/** Compiling a kernel takes seconds, so tests share the rasterizer that remembers them. */
export const sharedRasterizer = memoize((device: GPUDevice) => createRasterizer(device));

const objectsOf = memoize((raster: Rasterizer) => {
  const groupLayout = raster.createBindGroupLayout(BIND_GROUP_LAYOUT);
  const layout = raster.createPipelineLayout({ bindGroupLayouts: [groupLayout] });
  const moduleOf = memoize((code: string) => raster.createShaderModule({ code }));
  const pipelineOf = memoize(
    (description: PipelineDescription) =>
      raster.createRenderPipeline({ layout, ...withModules(description, moduleOf) }),
    JSON.stringify,
  );
  return { groupLayout, pipelineOf };
});

function createAttachment(raster: Rasterizer, scene: Scene, description: SceneAttachment) {
  const { format, sampleCount, layers = 1, contents } = description;
  const attachment = raster.createAttachment({
    size: [...scene.size, layers],
    format,
    sampleCount,
  });
  for (const aspect of aspectsOf(format)) {
    const data = contents?.[aspect];
    if (data) attachment.write(data, { aspect: ASPECT_NAMES[aspect] });
  }
  return attachment;
}

async function readAspects(attachment: Attachment): Promise<ByAspect<SampleArray>> {
  const read = aspectsOf(attachment.format).map(
    async (aspect) => [aspect, await attachment.read({ aspect: ASPECT_NAMES[aspect] })] as const,
  );
  return Object.fromEntries(await Promise.all(read));
}

/** For a test that adds to a scene's passes. */
export interface PassHooks {
  begin?(encoder: RenderPass, pass: ScenePass): void;
  aroundDraw?(encoder: RenderPass, draw: Draw, issue: () => void): void;
}

/** Records all passes in one encoder. Throws if the rasterizer reports a fault on the GPU. */
export async function runOnFragops(
  raster: Rasterizer,
  scene: Scene,
  { begin, aroundDraw }: PassHooks = {},
): Promise<SceneResult> {
  const { groupLayout, pipelineOf } = objectsOf(raster);
  const buffers = new SceneBuffers(raster.device, scene);
  const group = raster.createBindGroup({ layout: groupLayout, entries: buffers.bindGroupEntries });
  const names = Object.keys(scene.attachments);
  const attachmentOf = memoize((name: string) =>
    createAttachment(raster, scene, scene.attachments[name]!),
  );
  const rateImages: (Attachment | GPUTexture)[] = [];
  const rateImageOf = memoize((image: SceneRateImage) => {
    rateImages.push(createRateImage(raster, image));
    return rateImages.at(-1)!;
  });
  const count = queryCountOf(scene);
  const querySet = count > 0 ? raster.createQuerySet({ type: 'occlusion', count }) : undefined;

  const commands = raster.device.createCommandEncoder();
  const traceReaders = scene.passes.map((pass) => {
    const hasAttachment = pass.depthStencil || pass.colors?.some(Boolean);
    const { applicationSize } = orientationOf(scene, pass);
    const { fragmentShadingRateAttachment: rates, fragmentDensityMap: densities } = pass;
    const encoder = raster.beginRenderPass(commands, {
      ...describeAttachments(scene, pass, attachmentOf),
      occlusionQuerySet: querySet,
      renderArea: pass.renderArea ?? (hasAttachment ? undefined : wholeArea(applicationSize)),
      trace: pass.trace,
      viewMask: pass.viewMask,
      transform: pass.transform,
      renderToSingleSampled: pass.renderToSingleSampled,
      fragmentShadingRateAttachment: rates && {
        view: rateImageOf(rates.image),
        texelSize: rates.texelSize,
      },
      fragmentDensityMap: densities && rateImageOf(densities),
    });
    begin?.(encoder, pass);
    const prepare: Parameters<typeof recordDraws>[2] = (draw, state, uniformOffset) => {
      encoder.setPipeline(pipelineOf(describePipeline(scene, pass, draw)));
      encoder.setBindGroup(0, group, [uniformOffset]);
      encoder.setScissorRect(0, 0, ...applicationSize);
      state.otherViewports.forEach(({ viewport }, i) => encoder.setViewports(i + 1, [viewport]));
      encoder.bindShadingRateImage(
        draw.shadingRateImage ? rateImageOf(draw.shadingRateImage) : null,
      );
      for (const key of draw.dynamic ?? []) {
        if (draw.setsOnlyWhatIsOn && turnOff(encoder, key, state)) continue;
        DYNAMIC_STATES[key].set(encoder, state, raster.limits.maxDiscardRectangles);
      }
    };
    recordDraws(encoder, { scene, pass, buffers }, prepare, aroundDraw?.bind(null, encoder));
    return async () => pass.trace && encoder.readTrace();
  });
  raster.device.queue.submit([commands.finish()]);

  const [attachments, counts, storage, traces, errors] = await Promise.all([
    Promise.all(names.map(async (name) => [name, await readAspects(attachmentOf(name))] as const)),
    querySet?.read() ?? [],
    buffers.readStorage(),
    Promise.all(traceReaders.map((read) => read())),
    raster.readErrors(),
  ]);
  for (const resource of [buffers, querySet, ...rateImages, ...names.map(attachmentOf)])
    resource?.destroy();
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
  return {
    attachments: Object.fromEntries(attachments),
    counts: Array.from(counts, Number),
    storage,
    traces,
  };
}
