import { COLOR_FORMATS, type ColorFormat } from '../formats/color-formats.js';
import { copyOutPipeline, resolveKernel } from '../kernels/resolve-kernels.js';
import { TiledAttachment } from '../resources/attachment.js';
import { encodeSpan, spanWorkgroups } from '../resources/fill.js';
import { tileGrid, type TileSpan } from '../resources/tiled-storage.js';
import { isWholeFramebuffer } from './clears.js';
import type { PassContext } from './pass-context.js';

/** The resolves of one region that go to attachments. */
export function recordAttachmentResolves(context: PassContext, span: TileSpan): void {
  const { recording, kernels, framebuffer } = context;
  for (const { view, resolveTarget } of framebuffer.attachments) {
    if (!(resolveTarget instanceof TiledAttachment)) continue;
    recording.dispatch({
      kernel: resolveKernel(kernels, view.layout as ColorFormat, view.sampleCount),
      parameters: recording.addParameters(encodeSpan(view.storage, span, framebuffer.renderArea)),
      storage: [resolveTarget.storage.range(span), view.storage.range(span)],
      size: spanWorkgroups(span),
    });
  }
}

function copyOutLayer(
  context: PassContext,
  view: TiledAttachment,
  texture: GPUTexture,
  layer: number,
): void {
  const { recording, kernels, framebuffer } = context;
  const { storage } = view;
  const [across, down] = tileGrid(storage.extent);
  const start = layer * across * down;
  const chunks = storage.chunks.filter(
    ({ first, count }) => first < start + across * down && first + count > start,
  );
  const source = { format: view.layout as ColorFormat, samples: view.sampleCount };
  const target = COLOR_FORMATS[texture.format] as ColorFormat;
  const { layout, pipeline } = copyOutPipeline(kernels, source, target, chunks.length > 1);
  const parameters = chunks.map(({ first, count }) =>
    recording.addParameters(encodeSpan(storage, { first: first - start, count })),
  );
  const layerView = texture.createView({
    dimension: '2d',
    baseArrayLayer: layer,
    mipLevelCount: 1,
  });
  const loadOp = isWholeFramebuffer(framebuffer) ? 'clear' : 'load';
  const { x, y, width, height } = framebuffer.renderArea;

  recording.native(({ encoder, bindGroup }) => {
    const pass = encoder.beginRenderPass({
      label: 'fragops copy out',
      colorAttachments: [{ view: layerView, loadOp, storeOp: 'store' }],
    });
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
  for (const { view, resolveTarget } of context.framebuffer.attachments) {
    if (!resolveTarget || resolveTarget instanceof TiledAttachment) continue;
    for (let layer = 0; layer < view.depthOrArrayLayers; layer++) {
      copyOutLayer(context, view, resolveTarget, layer);
    }
  }
}
