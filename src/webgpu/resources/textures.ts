import type { Attachment } from '../../index.js';
import { dictionary, toExtent, toInteger, type Triple } from '../dictionary.js';
import { fail } from '../errors.js';
import { facade } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import { checkSampleCount, samplesFor, type Host } from '../host.js';
import { aspectsOf, TargetTexture } from './target-texture.js';
import { createView, nativeUsage, registerDefaultView } from './texture-views.js';

interface Descriptor extends GPUTextureDescriptor {
  size: Triple;
}

const copyDescriptor = dictionary<Descriptor>(
  {
    size: toExtent,
    mipLevelCount: toInteger,
    sampleCount: toInteger,
    usage: toInteger,
    viewFormats: (formats: Iterable<GPUTextureFormat>) => [...formats],
  },
  ['label', 'dimension', 'format', 'textureBindingViewDimension'],
);

/** `usage` is the program's. `canvasAttachments` is for a canvas's texture. */
export function wrapTexture(
  { raster }: Host,
  native: GPUTexture,
  usage: number,
  canvasAttachments?: Map<string, Attachment>,
): GPUTexture {
  const texture: GPUTexture = facade(native, {
    usage,
    createView: (descriptor) => createView(texture, descriptor),
    destroy() {
      target?.destroy();
      native.destroy();
    },
  });
  const description = { texture, samples: 1, backing: () => native, canvasAttachments };
  const isTarget = usage & TEXTURE_USAGE.RENDER_ATTACHMENT;
  const target = isTarget ? new TargetTexture(raster, description) : undefined;
  registerDefaultView(texture, target);
  return texture;
}

/**
 * A pass loads and stores floats and snorm codes exactly only through copies. In compatibility mode,
 * it cannot load a face of a cube in any other way.
 */
function backingUsage({ usage, format, textureBindingViewDimension }: Descriptor): number {
  const { RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = TEXTURE_USAGE;
  if (!(usage & RENDER_ATTACHMENT)) return usage;
  if (/^r.*(float|snorm)$/.test(format)) return nativeUsage(usage) | COPY_SRC | COPY_DST;
  return nativeUsage(usage) | (textureBindingViewDimension === 'cube' ? COPY_SRC : 0);
}

function checkMultisampled({ device, raster }: Host, given: Descriptor): true {
  const { size, sampleCount = 1, mipLevelCount = 1, dimension = '2d', usage } = given;
  checkSampleCount(raster, 'sampleCount', sampleCount);
  if (dimension !== '2d' || mipLevelCount !== 1 || size[2] !== 1) {
    fail('A multisampled texture must be 2d, with one mip level and one layer');
  }
  if (!(usage & TEXTURE_USAGE.RENDER_ATTACHMENT) || usage & TEXTURE_USAGE.STORAGE_BINDING) {
    fail('A multisampled texture must have RENDER_ATTACHMENT usage, and no STORAGE_BINDING');
  }
  const limit = device.limits.maxTextureDimension2D;
  if (size.some((side) => side < 1 || side > limit)) {
    fail(`size is ${size[0]}x${size[1]}, but each side must be from 1 to ${limit}`);
  }
  return true;
}

/**
 * The device has no textures of most sample counts. One texel stands in, so that the device checks
 * the format and the views. The samples get a texture only once something but a pass needs them.
 */
function createMultisampled(host: Host, given: Descriptor): GPUTexture {
  const { size, sampleCount = 1, usage, format } = given;
  const [width, height, depthOrArrayLayers] = size;
  const single = { ...given, sampleCount: 1, mipLevelCount: 1, usage: backingUsage(given) };
  const native = host.device.createTexture({ ...single, size: [1, 1] });
  let layers: GPUTexture | undefined;
  const texture: GPUTexture = facade(native, {
    ...{ width, height, depthOrArrayLayers, sampleCount, usage },
    createView: (descriptor) => createView(texture, descriptor),
    destroy() {
      for (const part of [target, layers, native]) part?.destroy();
    },
  });
  const samples = samplesFor(host, sampleCount, aspectsOf(format).includes('all'));
  const backing = (): GPUTexture =>
    (layers ??= host.device.createTexture({
      ...single,
      size: [width, height, samples],
      textureBindingViewDimension: '2d-array',
    }));
  const isValid = host.errors.guard('createTexture', () => checkMultisampled(host, given));
  const target = isValid && new TargetTexture(host.raster, { texture, samples, backing });
  registerDefaultView(texture, target);
  return texture;
}

export function createTexture(host: Host, descriptor: GPUTextureDescriptor): GPUTexture {
  const given = copyDescriptor(descriptor);
  if ((given.sampleCount ?? 1) !== 1) return createMultisampled(host, given);
  const native = host.device.createTexture({ ...given, usage: backingUsage(given) });
  return wrapTexture(host, native, given.usage);
}
