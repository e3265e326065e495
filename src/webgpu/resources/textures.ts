import type { Attachment } from '../../index.js';
import { asGiven, dictionary, sequence, toExtent, toU32, type Triple } from '../dictionary.js';
import { attempt, fail } from '../errors.js';
import { facade } from '../facade.js';
import { TEXTURE_USAGE } from '../flags.js';
import { samplesFor, type Host } from '../host.js';
import { checkSampleCount } from '../options.js';
import { hasNativeSamples } from '../twins/formats.js';
import { aspectsOf, TargetTexture, type TargetDescription } from './target-texture.js';
import { createView, nativeUsage, registerDefaultView } from './texture-views.js';

const { RENDER_ATTACHMENT, TRANSIENT_ATTACHMENT, STORAGE_BINDING, COPY_SRC, COPY_DST } =
  TEXTURE_USAGE;

interface Descriptor extends GPUTextureDescriptor {
  size: Triple;
}

const copyDescriptor = dictionary<Descriptor>(
  {
    size: toExtent,
    mipLevelCount: toU32,
    sampleCount: toU32,
    usage: toU32,
    format: String,
    viewFormats: sequence(asGiven),
  },
  ['label', 'dimension', 'textureBindingViewDimension'],
  ['size', 'format', 'usage'],
);

/** `shown` is what the program sees in place of the native members. */
function wrap(
  host: Host,
  native: GPUTexture,
  shown: Partial<GPUTexture>,
  description: Omit<TargetDescription, 'texture'> | undefined,
  destroyBacking?: () => void,
): GPUTexture {
  const texture: GPUTexture = facade(native, {
    ...shown,
    createView: (descriptor) => createView(host, texture, descriptor),
    destroy() {
      target?.destroy();
      destroyBacking?.();
      native.destroy();
    },
  });
  const target = description && new TargetTexture(host, { ...description, texture });
  registerDefaultView(host, texture, target);
  return texture;
}

/** `usage` is the program's. `canvasAttachments` is for a canvas's texture. */
export function wrapTexture(
  host: Host,
  native: GPUTexture,
  usage: number,
  canvasAttachments?: Map<string, Attachment>,
): GPUTexture {
  const description = {
    samples: 1,
    backing: () => native,
    nativePlace: 'texture',
    canvasAttachments,
  } as const;
  return wrap(host, native, { usage }, usage & RENDER_ATTACHMENT ? description : undefined);
}

/**
 * A pass loads and stores floats and snorm codes exactly only through copies. In compatibility mode,
 * it cannot load a face of a cube in any other way.
 */
function backingUsage({ usage, format, textureBindingViewDimension }: Descriptor): number {
  if (!(usage & RENDER_ATTACHMENT)) return usage;
  if (/^r.*(float|snorm)$/.test(format)) return (nativeUsage(usage) | COPY_SRC | COPY_DST) >>> 0;
  return (nativeUsage(usage) | (textureBindingViewDimension === 'cube' ? COPY_SRC : 0)) >>> 0;
}

function checkMultisampled({ device }: Host, given: Descriptor): true {
  const { size, sampleCount = 1, mipLevelCount = 1, dimension = '2d', usage } = given;
  checkSampleCount('sampleCount', sampleCount);
  if (dimension !== '2d' || mipLevelCount !== 1 || size[2] !== 1) {
    fail('A multisampled texture must be 2d, with one mip level and one layer');
  }
  if (!(usage & RENDER_ATTACHMENT) || usage & STORAGE_BINDING) {
    fail('A multisampled texture must have RENDER_ATTACHMENT usage, and no STORAGE_BINDING');
  }
  const limit = device.limits.maxTextureDimension2D;
  if (size.some((side) => side < 1 || side > limit)) {
    fail(`size is ${size[0]}x${size[1]}, but each side must be from 1 to ${limit}`);
  }
  return true;
}

/** For a texture whose backing is made only once something but a pass needs it. */
function wrapWithLateBacking(
  host: Host,
  native: GPUTexture,
  { size, sampleCount = 1, usage }: Descriptor,
  backingDescriptor: GPUTextureDescriptor,
  description: Omit<TargetDescription, 'texture' | 'backing'> | undefined,
): GPUTexture {
  const [width, height, depthOrArrayLayers] = size;
  let made: GPUTexture | undefined;
  const backing = (): GPUTexture => (made ??= host.device.createTexture(backingDescriptor));
  const shown = { width, height, depthOrArrayLayers, sampleCount, usage };
  return wrap(host, native, shown, description && { ...description, backing }, () =>
    made?.destroy(),
  );
}

/**
 * The device has no textures of most sample counts. Where no twin is wanted, one texel stands in, so
 * that the device checks the format and the views.
 */
function createMultisampled(host: Host, given: Descriptor): GPUTexture {
  const { size, sampleCount = 1, usage, format } = given;
  const samples = samplesFor(host, sampleCount, aspectsOf(format).includes('all'));
  const single = { ...given, sampleCount: 1, mipLevelCount: 1, usage: backingUsage(given) };
  const layers = {
    ...single,
    size: [size[0], size[1], samples],
    textureBindingViewDimension: '2d-array',
  } as const;
  const runsNatively = host.runsNatively && hasNativeSamples(host, format, sampleCount);
  if (!runsNatively && !host.isStrict) {
    const native = host.device.createTexture({ ...single, size: [1, 1] });
    const isValid = host.errors.guard('createTexture', () => checkMultisampled(host, given));
    return wrapWithLateBacking(
      host,
      native,
      given,
      layers,
      isValid && { samples, nativePlace: undefined },
    );
  }
  const twinUsage = usage & TRANSIENT_ATTACHMENT ? usage : nativeUsage(usage);
  const twin = host.device.createTexture({ ...given, usage: twinUsage });
  // The device has reported any fault. A texture that it refused must get no backing that is valid.
  const isValid =
    sampleCount === 4 &&
    attempt(
      () => checkMultisampled(host, given),
      () => undefined,
    );
  const nativePlace = runsNatively ? 'twin' : undefined;
  return wrapWithLateBacking(
    host,
    twin,
    given,
    layers,
    isValid ? { samples, twin, nativePlace } : undefined,
  );
}

export function createTexture(host: Host, descriptor: GPUTextureDescriptor): GPUTexture {
  const given = copyDescriptor(descriptor);
  if ((given.sampleCount ?? 1) !== 1) return createMultisampled(host, given);
  const backing = { ...given, usage: backingUsage(given) };
  if (!host.hasTwins || !(given.usage & TRANSIENT_ATTACHMENT)) {
    return wrapTexture(host, host.device.createTexture(backing), given.usage);
  }
  const twin = host.device.createTexture(given);
  return wrapWithLateBacking(host, twin, given, backing, { samples: 1, twin, nativePlace: 'twin' });
}
