import { dispatch, type Command } from '../../commands/command.js';
import {
  copyOutPipelines,
  resolveKernel,
  type ResolveSource,
} from '../../kernels/resolve-kernels.js';
import { range } from '../../math.js';
import { viewsOf, type Resolve } from '../../pass/framebuffer.js';
import type { TiledAttachment } from '../../resources/attachment.js';
import { encodeSpan, spanWorkgroups } from '../../resources/fill.js';
import { isTexture } from '../../resources/image.js';
import type { TileSpan } from '../../resources/tiled-storage.js';
import type { PassContext } from '../context.js';
import { coversLayer } from './clears.js';
import { canResolveByCopy, resolveByCopy } from './resolve-by-copy.js';
import { drawIntoTexture } from './texture-draw.js';

function sourceOf(view: TiledAttachment, { modes }: Resolve): ResolveSource {
  return { format: view.layout, samples: view.sampleCount, modes };
}

/** The resolves of one region that go to attachments. */
export function attachmentResolves(
  { kernels, framebuffer }: PassContext,
  span: TileSpan,
): Command[] {
  return framebuffer.attachments.flatMap(({ view, resolves }) =>
    resolves.flatMap((resolve) => {
      if (isTexture(resolve.target)) return [];
      const storage = [resolve.target.storage.range(span), view.storage.range(span)];
      const parameters = encodeSpan(view.storage, span, framebuffer);
      return dispatch(
        resolveKernel(kernels, sourceOf(view, resolve)),
        spanWorkgroups(span),
        storage,
        parameters,
      );
    }),
  );
}

/** The resolves that go to textures, once all regions are drawn. */
export function textureResolves(context: PassContext): Command[] {
  const { kernels, framebuffer } = context;
  const layers = framebuffer.viewMask ? viewsOf(framebuffer) : range(framebuffer.extent.layers);
  const area = coversLayer(framebuffer) ? undefined : framebuffer.renderArea;
  return framebuffer.attachments.flatMap((attachment) =>
    attachment.resolves.flatMap((resolve) => {
      const { view } = attachment;
      const texture = resolve.target;
      if (!isTexture(texture)) return [];
      const source = sourceOf(view, resolve);
      if (canResolveByCopy(context, view, texture))
        return layers.flatMap((layer) =>
          resolveByCopy(context, attachment, source, texture, layer),
        );
      return layers.map((layer) =>
        drawIntoTexture(
          { storage: view.storage, layer },
          { texture, mipLevel: 0, layer, area },
          (isPartial) => copyOutPipelines(kernels, source, texture.format, isPartial),
        ),
      );
    }),
  );
}
