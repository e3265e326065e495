import { dispatch, type Command } from '../commands/command.js';
import type { Scratch } from '../commands/scratch.js';
import { SHADER_STAGE, TEXTURE_USAGE } from '../gpu/flags.js';
import type { Kernel, KernelCache } from '../gpu/kernel.js';
import { bindingDimension } from '../gpu/texture-binding.js';
import type { CopiedAspect } from '../kernels/texture-pipelines.js';
import { MAX_REGION_TILES } from '../limits.js';
import { encodeSpan, spanWorkgroups } from '../resources/fill.js';
import { kernelCode } from '../templates/kernel-code.js';
import { encodeRecord } from '../templates/records.js';
import { checkTextureUsage } from '../validation/device-objects.js';
import type { CheckedTextureCopy } from './check-texture-copy.js';
import { sampleValues, scalarOf, type CopiedFormats } from './copied-layer.js';
import { byteCopy } from './copy-bytes.js';

const label = 'fragops load texture';
const SAMPLE_TYPES = { f32: 'unfilterable-float', u32: 'uint', i32: 'sint' } as const;

/** No kernel can load texels from a cube, so the layers go through a texture of their own. */
function withoutCube(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  copy: CheckedTextureCopy,
): CheckedTextureCopy {
  const { attachment, texture: cube, mipLevel, textureLayer } = copy;
  if (bindingDimension(cube) !== 'cube') return copy;
  checkTextureUsage('texture, a cube in compatibility mode,', cube, 'COPY_SRC');
  const size = [attachment.width, attachment.height, attachment.sampleCount];
  const usage = TEXTURE_USAGE.COPY_DST | TEXTURE_USAGE.TEXTURE_BINDING;
  const texture = device.createTexture({ label, size, format: cube.format, usage });
  const source = { texture: cube, mipLevel, origin: { z: textureLayer } };
  encoder.copyTextureToTexture(source, { texture }, size);
  return { ...copy, texture, mipLevel: 0, textureLayer: 0 };
}

export function loadKernel(
  cache: KernelCache,
  copy: CopiedFormats,
  aspect: CopiedAspect,
  viewDimension: GPUTextureViewDimension,
): Kernel {
  const { attachment } = copy;
  const key = [copy.texture.format, attachment.sampleCount, aspect, viewDimension].join();
  return cache.named(`load texture ${key}`, () => {
    const scalar = scalarOf(attachment, aspect);
    const visibility = SHADER_STAGE.compute;
    return cache.kernel({
      label: 'load texture',
      code: kernelCode('transfer/load-texture', {
        ...sampleValues(copy, aspect),
        isVolume: viewDimension === '3d',
        isArray: viewDimension === '2d-array',
        textureType: `texture_${viewDimension.replace('-', '_')}<${scalar}>`,
      }),
      storage: ['storage'],
      userEntries: [
        { binding: 0, visibility, texture: { sampleType: SAMPLE_TYPES[scalar], viewDimension } },
      ],
    });
  });
}

function sourceView(copy: CheckedTextureCopy, aspect: CopiedAspect): GPUTextureViewDescriptor {
  return {
    aspect: aspect === 'color' ? 'all' : `${aspect}-only`,
    dimension: bindingDimension(copy.texture),
    baseMipLevel: copy.mipLevel,
    mipLevelCount: 1,
    usage: TEXTURE_USAGE.TEXTURE_BINDING,
  };
}

function loadsInKernel(kernels: KernelCache, copy: CheckedTextureCopy): Command[] {
  const { storage, width, height } = copy.attachment;
  const limits = { renderArea: { x: 0, y: 0, width, height }, viewMask: 0 };
  return copy.aspects.flatMap((aspect) => {
    const kernel = loadKernel(kernels, copy, aspect, bindingDimension(copy.texture));
    const resources = [{ texture: copy.texture, view: sourceView(copy, aspect) }];
    return storage.layerSpans(copy.attachmentLayer, MAX_REGION_TILES).map((span) => {
      const parameters = encodeRecord('TextureLoad', {
        span: encodeSpan(storage, span, limits),
        firstLayer: copy.textureLayer,
      });
      return {
        ...dispatch(kernel, spanWorkgroups(span), [storage.range(span)], parameters),
        resources,
      };
    });
  });
}

/** It may first record a copy of the texture into `encoder`. */
export function loadCommands(
  kernels: KernelCache,
  scratch: Scratch,
  encoder: GPUCommandEncoder,
  copy: CheckedTextureCopy,
): Command[] {
  return (
    byteCopy(kernels, scratch.working, copy, 'COPY_SRC') ??
    loadsInKernel(kernels, withoutCube(kernels.device, encoder, copy))
  );
}
