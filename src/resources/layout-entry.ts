// One entry of a bind group layout, with WebGPU's defaults filled in.
import { checkBoolean, checkInteger, checkMembers, checkOneOf } from '../validation/checks.js';
import { fail } from '../validation/error.js';
import { checkStorageAccess, STORAGE_FORMATS } from './storage-formats.js';

const KINDS = ['buffer', 'sampler', 'texture', 'storageTexture', 'externalTexture'] as const;
const STORAGE_DIMENSIONS = ['1d', '2d', '2d-array', '3d'] as const;
const DIMENSIONS = [...STORAGE_DIMENSIONS, 'cube', 'cube-array'] as const;
const SAMPLE_TYPES = ['float', 'unfilterable-float', 'depth', 'sint', 'uint'] as const;

export interface LayoutEntry {
  readonly binding: number;
  readonly visibility: number;
  readonly buffer?: Required<GPUBufferBindingLayout>;
  readonly sampler?: Required<GPUSamplerBindingLayout>;
  readonly texture?: Required<GPUTextureBindingLayout>;
  readonly storageTexture?: Required<GPUStorageTextureBindingLayout>;
  readonly externalTexture?: GPUExternalTextureBindingLayout;
}

type Kind = (typeof KINDS)[number];

const CHECK_KIND: { [Name in Kind]: (path: string, value: unknown) => LayoutEntry[Name] } = {
  buffer(path, value) {
    const given = checkMembers(path, value, ['type', 'hasDynamicOffset', 'minBindingSize']);
    const types = ['uniform', 'storage', 'read-only-storage'] as const;
    return {
      type: checkOneOf(`${path}.type`, given.type ?? 'uniform', types),
      hasDynamicOffset: checkBoolean(`${path}.hasDynamicOffset`, given.hasDynamicOffset ?? false),
      minBindingSize: checkInteger(`${path}.minBindingSize`, given.minBindingSize ?? 0),
    };
  },
  sampler(path, value) {
    const { type = 'filtering' } = checkMembers(path, value, ['type']);
    return { type: checkOneOf(`${path}.type`, type, ['filtering', 'non-filtering', 'comparison']) };
  },
  texture(path, value) {
    const given = checkMembers(path, value, ['sampleType', 'viewDimension', 'multisampled']);
    const texture = {
      sampleType: checkOneOf(`${path}.sampleType`, given.sampleType ?? 'float', SAMPLE_TYPES),
      viewDimension: checkOneOf(`${path}.viewDimension`, given.viewDimension ?? '2d', DIMENSIONS),
      multisampled: checkBoolean(`${path}.multisampled`, given.multisampled ?? false),
    };
    if (
      texture.multisampled &&
      (texture.sampleType === 'float' || texture.viewDimension !== '2d')
    ) {
      fail(`${path} is multisampled, so it must be '2d', with another sampleType than 'float'`);
    }
    return texture;
  },
  storageTexture(path, value) {
    const given = checkMembers(path, value, ['access', 'format', 'viewDimension']);
    const accesses = ['write-only', 'read-only', 'read-write'] as const;
    return {
      access: checkOneOf(`${path}.access`, given.access ?? 'write-only', accesses),
      format: checkOneOf(`${path}.format`, given.format, STORAGE_FORMATS),
      viewDimension: checkOneOf(
        `${path}.viewDimension`,
        given.viewDimension ?? '2d',
        STORAGE_DIMENSIONS,
      ),
    };
  },
  externalTexture(path, value) {
    checkMembers(path, value, []);
    return {};
  },
};

export function checkLayoutEntry(device: GPUDevice, path: string, value: unknown): LayoutEntry {
  const given = checkMembers(path, value, ['binding', 'visibility', ...KINDS]);
  const [kind, ...others] = KINDS.filter((name) => given[name] !== undefined);
  if (!kind || others.length > 0) fail(`${path} must have exactly one of ${KINDS.join(', ')}`);
  const entry: LayoutEntry = {
    binding: checkInteger(`${path}.binding`, given.binding),
    visibility: checkInteger(`${path}.visibility`, given.visibility, 0, 7),
    [kind]: CHECK_KIND[kind](`${path}.${kind}`, given[kind]),
  };
  const { storageTexture } = entry;
  if (storageTexture) checkStorageAccess(`${path}.${kind}`, storageTexture, device.features);
  return entry;
}

/** What a shader's declaration must agree with. Filtering is not part of it. */
export function declarationKind(entry: LayoutEntry): string {
  const { buffer, sampler, texture, storageTexture } = entry;
  if (buffer) return `${buffer.type} buffer`;
  if (sampler) return sampler.type === 'comparison' ? 'comparison sampler' : 'sampler';
  if (texture) {
    const type = texture.sampleType.replace('unfilterable-', '');
    return `${texture.multisampled ? 'multisampled ' : ''}${texture.viewDimension} ${type} texture`;
  }
  if (!storageTexture) return 'external texture';
  const { access, viewDimension, format } = storageTexture;
  return `${access} ${viewDimension} ${format} storage texture`;
}
