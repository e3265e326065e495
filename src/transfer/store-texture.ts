import { drawIntoTexture } from '../encode/draw-into-texture.js';
import type { KernelCache } from '../gpu/kernel.js';
import { Recording } from '../gpu/recording.js';
import { createTexturePipelines } from '../kernels/texture-pipelines.js';
import type { CopiedAspect, TexturePipelines } from '../kernels/texture-pipelines.js';
import { range } from '../math.js';
import type { Owner } from '../resources/owner.js';
import { kernelCode } from '../templates/kernel-code.js';
import { checkTextureCopy, type CheckedTextureCopy } from './check-texture-copy.js';
import { sampleValues } from './copied-layer.js';

const label = 'fragops store texture';

function storePipelines(
  cache: KernelCache,
  copy: CheckedTextureCopy,
  aspect: CopiedAspect,
  isPartial: boolean,
): TexturePipelines {
  const { format } = copy.texture;
  const { sampleCount } = copy.attachment;
  return cache.named(`store texture ${[format, sampleCount, aspect, isPartial].join()}`, () => {
    const code = kernelCode('transfer/store-texture', { ...sampleValues(copy, aspect), isPartial });
    return createTexturePipelines(cache, { label, code }, format, aspect);
  });
}

export function copyAttachmentToTexture(
  owner: Owner,
  encoder: GPUCommandEncoder,
  value: unknown,
): void {
  const copy = checkTextureCopy(owner, value, 'RENDER_ATTACHMENT');
  const { attachment, texture, mipLevel } = copy;
  const recording = new Recording(owner.device, label);
  for (const aspect of copy.aspects) {
    for (const sample of range(attachment.sampleCount)) {
      drawIntoTexture(
        recording,
        { storage: attachment.storage, layer: copy.attachmentLayer, sample },
        { texture, mipLevel, layer: copy.textureLayer + sample },
        (isPartial) => storePipelines(owner.kernels, copy, aspect, isPartial),
      );
    }
  }
  recording.encode(encoder);
}
