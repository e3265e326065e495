// SwiftShader fills the borders of cube faces and decodes compressed blocks when a draw binds the
// texture, but not when a dispatch does. So on that driver an empty native draw binds them first.
import { isSwiftShader } from '../gpu/adapter.js';
import { SHADER_STAGE, TEXTURE_USAGE } from '../gpu/flags.js';
import type { KernelCache } from '../gpu/kernel.js';
import { lazyRenderPipeline, type LazyRenderPipeline } from '../gpu/lazy-pipeline.js';
import type { BoundTexture } from '../commands/command.js';
import type { DrawCall } from '../pass/draw-call.js';
import { readShaderFile } from '../templates/shader-files.js';

const label = 'fragops prepare textures';
const format = 'depth16unorm';

function emptyPipeline(cache: KernelCache, texture: GPUTextureBindingLayout): LazyRenderPipeline {
  const { device } = cache;
  return cache.named(`${label} ${texture.sampleType} ${texture.viewDimension}`, () =>
    lazyRenderPipeline(device, () => {
      const layout = cache.layout([{ binding: 0, visibility: SHADER_STAGE.vertex, texture }]);
      const code = readShaderFile('transfer/draw-nothing');
      return {
        label,
        layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
        vertex: { module: device.createShaderModule({ label, code }) },
        depthStencil: { format, depthWriteEnabled: false },
      };
    }),
  );
}

/** Tells the bindings whose textures must be prepared. Undefined if the device needs none to be. */
function filterFor(device: GPUDevice): ((layout: GPUTextureBindingLayout) => boolean) | undefined {
  if (!isSwiftShader(device)) return undefined;
  // A view does not tell its format.
  const mayBeCompressed = [...device.features].some((it) => it.startsWith('texture-compression'));
  return ({ viewDimension = '2d', multisampled }) =>
    viewDimension.startsWith('cube') || (mayBeCompressed && !multisampled);
}

function texturesToPrepare(device: GPUDevice, draws: readonly DrawCall[]): BoundTexture[] {
  const mustPrepare = filterFor(device);
  if (!mustPrepare) return [];
  const textures = new Map<GPUTextureView, BoundTexture>();
  for (const { bindings } of draws) {
    for (const stage of [bindings.vertex, bindings.fragment]) {
      for (const texture of stage?.textures ?? []) textures.set(texture.view, texture);
    }
  }
  return [...textures.values()].filter(({ layout }) => mustPrepare(layout));
}

/** What `prepareTextures` needs for draws with these bindings. */
export function preparingPipelines(
  cache: KernelCache,
  entries: readonly GPUBindGroupLayoutEntry[],
): LazyRenderPipeline[] {
  const mustPrepare = filterFor(cache.device);
  return entries.flatMap(({ texture }) =>
    texture?.sampleType && mustPrepare?.(texture) ? [emptyPipeline(cache, texture)] : [],
  );
}

export function prepareTextures(
  cache: KernelCache,
  encoder: GPUCommandEncoder,
  draws: readonly DrawCall[],
): void {
  const { device } = cache;
  const textures = texturesToPrepare(device, draws);
  if (textures.length === 0) return;
  const usage = TEXTURE_USAGE.RENDER_ATTACHMENT;
  const target = cache.named(label, () =>
    device.createTexture({ label, size: [1, 1], format, usage }).createView(),
  );
  const pass = encoder.beginRenderPass({
    label,
    colorAttachments: [],
    depthStencilAttachment: { view: target, depthLoadOp: 'load', depthStoreOp: 'store' },
  });
  for (const { view, layout } of textures) {
    const pipeline = emptyPipeline(cache, layout).compile();
    const entries = [{ binding: 0, resource: view }];
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.draw(3);
  }
  pass.end();
}
