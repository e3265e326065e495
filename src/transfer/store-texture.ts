import type { Command, TexturePipelines } from '../commands/command.js';
import type { Scratch } from '../commands/scratch.js';
import type { KernelCache } from '../gpu/kernel.js';
import { createTexturePipelines } from '../kernels/texture-pipelines.js';
import type { CopiedAspect } from '../kernels/texture-pipelines.js';
import { range } from '../math.js';
import { drawIntoTexture } from '../plan/attachments/texture-draw.js';
import type { CheckedTextureCopy } from './check-texture-copy.js';
import { sampleValues, type CopiedFormats } from './copied-layer.js';
import { byteCopy } from './copy-bytes.js';

export function storePipelines(
  cache: KernelCache,
  copy: CopiedFormats,
  aspect: CopiedAspect,
  isPartial: boolean,
): TexturePipelines {
  const { format } = copy.texture;
  const { sampleCount } = copy.attachment;
  return cache.named(`store texture ${[format, sampleCount, aspect, isPartial].join()}`, () => {
    const values = { ...sampleValues(copy, aspect), isPartial };
    return createTexturePipelines(cache, 'store-texture', values, format, aspect);
  });
}

export function storeCommands(
  cache: KernelCache,
  scratch: Scratch,
  copy: CheckedTextureCopy,
): Command[] {
  const { attachment, texture, mipLevel } = copy;
  return (
    byteCopy(cache, scratch.working, copy, 'COPY_DST') ??
    copy.aspects.flatMap((aspect) =>
      range(attachment.sampleCount).map((sample) =>
        drawIntoTexture(
          { storage: attachment.storage, layer: copy.attachmentLayer, sample },
          { texture, mipLevel, layer: copy.textureLayer + sample },
          (isPartial) => storePipelines(cache, copy, aspect, isPartial),
        ),
      ),
    )
  );
}
