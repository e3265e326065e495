import { drawIntoTexture } from '../encode/draw-into-texture.js';
import type { Engine } from '../encode/encode-pass.js';
import type { KernelCache } from '../gpu/kernel.js';
import { Recording } from '../gpu/recording.js';
import { createTexturePipelines } from '../kernels/texture-pipelines.js';
import type { CopiedAspect, TexturePipelines } from '../kernels/texture-pipelines.js';
import { range } from '../math.js';
import { checkTextureCopy, type CheckedTextureCopy } from './check-texture-copy.js';
import { sampleValues, type CopiedFormats } from './copied-layer.js';
import { recordByteCopy } from './copy-bytes.js';

const label = 'fragops store texture';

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

function recordDraws(recording: Recording, cache: KernelCache, copy: CheckedTextureCopy): void {
  const { attachment, texture, mipLevel } = copy;
  for (const aspect of copy.aspects) {
    for (const sample of range(attachment.sampleCount)) {
      drawIntoTexture(
        recording,
        { storage: attachment.storage, layer: copy.attachmentLayer, sample },
        { texture, mipLevel, layer: copy.textureLayer + sample },
        (isPartial) => storePipelines(cache, copy, aspect, isPartial),
      );
    }
  }
}

export function copyAttachmentToTexture(
  { owner, scratch }: Engine,
  encoder: GPUCommandEncoder,
  value: unknown,
): void {
  const { device, kernels } = owner;
  const copy = checkTextureCopy(owner, value, 'RENDER_ATTACHMENT');
  const recording = new Recording(device, label);
  if (!recordByteCopy(recording, kernels, scratch.working, copy, 'COPY_DST')) {
    recordDraws(recording, kernels, copy);
  }
  recording.encode(encoder);
}
