import { isColorFormat } from '../formats/aspects.js';
import { copyOutPipeline, resolveKernel, type ResolveSource } from '../kernels/resolve-kernels.js';
import { range } from '../math.js';
import { viewsOf, type Framebuffer, type Resolve } from '../pass/framebuffer.js';
import type { TiledAttachment } from '../resources/attachment.js';
import { encodeSpan, spanWorkgroups } from '../resources/fill.js';
import { isTexture } from '../resources/image.js';
import { tileGrid, type TiledStorage, type TileSpan } from '../resources/tiled-storage.js';
import { coversLayer } from './clears.js';
import type { PassContext } from './pass-context.js';
import { canResolveByCopy, resolveByCopy } from './resolve-by-copy.js';

function sourceOf(view: TiledAttachment, { modes }: Resolve): ResolveSource {
  return { format: view.layout, samples: view.sampleCount, modes };
}

/** The resolves of one region that go to attachments. */
export function recordAttachmentResolves(context: PassContext, span: TileSpan): void {
  const { recording, kernels, framebuffer } = context;
  for (const { view, resolves } of framebuffer.attachments) {
    for (const resolve of resolves) {
      if (isTexture(resolve.target)) continue;
      recording.dispatch({
        kernel: resolveKernel(kernels, sourceOf(view, resolve)),
        parameters: recording.addParameters(encodeSpan(view.storage, span, framebuffer)),
        storage: [resolve.target.storage.range(span), view.storage.range(span)],
        size: spanWorkgroups(span),
      });
    }
  }
}

function copyOutPass(
  framebuffer: Framebuffer,
  { format }: ResolveSource,
  view: GPUTextureView,
): GPURenderPassDescriptor {
  const label = 'fragops copy out';
  const loadOp = coversLayer(framebuffer) ? 'clear' : 'load';
  if (isColorFormat(format))
    return { label, colorAttachments: [{ view, loadOp, storeOp: 'store' }] };
  const stencil = format.stencil && ({ stencilLoadOp: 'load', stencilStoreOp: 'store' } as const);
  const depth = { depthLoadOp: loadOp, depthStoreOp: 'store', depthClearValue: 0 } as const;
  return { label, colorAttachments: [], depthStencilAttachment: { view, ...depth, ...stencil } };
}

function copyOutLayer(
  context: PassContext,
  storage: TiledStorage,
  source: ResolveSource,
  texture: GPUTexture,
  layer: number,
): void {
  const { recording, kernels, framebuffer } = context;
  const [across, down] = tileGrid(storage.extent);
  const start = layer * across * down;
  const chunks = storage.chunks.filter(
    ({ first, count }) => first < start + across * down && first + count > start,
  );
  const { layout, pipeline } = copyOutPipeline(kernels, source, texture.format, chunks.length > 1);
  const parameters = chunks.map(({ first, count }) =>
    recording.addParameters(encodeSpan(storage, { first: first - start, count })),
  );
  const view = texture.createView({ dimension: '2d', baseArrayLayer: layer, mipLevelCount: 1 });
  const { x, y, width, height } = framebuffer.renderArea;

  recording.native(({ encoder, bindGroup }) => {
    const pass = encoder.beginRenderPass(copyOutPass(framebuffer, source, view));
    pass.setPipeline(pipeline);
    pass.setScissorRect(x, y, width, height);
    chunks.forEach((chunk, index) => {
      pass.setBindGroup(0, bindGroup(layout, [storage.range(chunk)]), [
        parameters[index] as number,
      ]);
      pass.draw(3);
    });
    pass.end();
  });
}

/** The resolves that go to textures, once all regions are drawn. */
export function recordTextureResolves(context: PassContext): void {
  const { framebuffer } = context;
  const layers = framebuffer.viewMask ? viewsOf(framebuffer) : range(framebuffer.extent.layers);
  for (const { view, resolves } of framebuffer.attachments) {
    for (const resolve of resolves) {
      const { target } = resolve;
      if (!isTexture(target)) continue;
      const source = sourceOf(view, resolve);
      const write = canResolveByCopy(context, view.storage, source, target)
        ? resolveByCopy
        : copyOutLayer;
      for (const layer of layers) write(context, view.storage, source, target, layer);
    }
  }
}
