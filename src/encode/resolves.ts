import { copyOutPipelines, resolveKernel, type ResolveSource } from '../kernels/resolve-kernels.js';
import { range } from '../math.js';
import { viewsOf, type PassAttachment, type Resolve } from '../pass/framebuffer.js';
import type { TiledAttachment } from '../resources/attachment.js';
import { encodeSpan, spanWorkgroups } from '../resources/fill.js';
import { isTexture } from '../resources/image.js';
import type { TileSpan } from '../resources/tiled-storage.js';
import { coversLayer } from './clears.js';
import { drawIntoTexture } from './draw-into-texture.js';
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

function copyOutLayer(
  context: PassContext,
  { view: { storage } }: PassAttachment,
  source: ResolveSource,
  texture: GPUTexture,
  layer: number,
): void {
  const { recording, kernels, framebuffer } = context;
  const area = coversLayer(framebuffer) ? undefined : framebuffer.renderArea;
  drawIntoTexture(
    recording,
    { storage, layer },
    { texture, mipLevel: 0, layer, area },
    (isPartial) => copyOutPipelines(kernels, source, texture.format, isPartial),
  );
}

/** The resolves that go to textures, once all regions are drawn. */
export function recordTextureResolves(context: PassContext): void {
  const { framebuffer } = context;
  const layers = framebuffer.viewMask ? viewsOf(framebuffer) : range(framebuffer.extent.layers);
  for (const attachment of framebuffer.attachments) {
    const { view, resolves } = attachment;
    for (const resolve of resolves) {
      const { target } = resolve;
      if (!isTexture(target)) continue;
      const source = sourceOf(view, resolve);
      const write = canResolveByCopy(context, view.storage, source, target)
        ? resolveByCopy
        : copyOutLayer;
      for (const layer of layers) write(context, attachment, source, target, layer);
    }
  }
}
