// glTF's textures, samplers and KHR_texture_transform in WebGPU's terms.
import { smoothest, type MapTransform } from '../material.js';
import type { GltfSampler, GltfTexture, GltfTextureInfo } from './gltf-document.js';

export const numberOr = (value: unknown, fallback: number): number =>
  typeof value === 'number' ? value : fallback;

/** An extension's image that no browser decodes comes last, so that a warning can name it. */
export function imageOf(texture: GltfTexture | undefined): number | undefined {
  const { source, extensions } = texture ?? {};
  return (
    extensions?.EXT_texture_webp?.source ??
    extensions?.EXT_texture_avif?.source ??
    source ??
    Object.values(extensions ?? {})[0]?.source
  );
}

const addressModes = new Map<unknown, GPUAddressMode>([
  [33071, 'clamp-to-edge'],
  [33648, 'mirror-repeat'],
]);

const nearest = 9728;

/** By OpenGL's numbers. A filter without mipmaps stays at level 0. */
const minFilters = new Map<unknown, GPUSamplerDescriptor>([
  [nearest, { minFilter: 'nearest', lodMaxClamp: 0.25 }],
  [9729, { minFilter: 'linear', lodMaxClamp: 0.25 }],
  [9984, { minFilter: 'nearest', mipmapFilter: 'nearest' }],
  [9985, { minFilter: 'linear', mipmapFilter: 'nearest' }],
  [9986, { minFilter: 'nearest', mipmapFilter: 'linear' }],
]);

export function samplerOf(sampler: GltfSampler | undefined): GPUSamplerDescriptor {
  const magFilter = sampler?.magFilter === nearest ? 'nearest' : 'linear';
  const trilinear = { ...smoothest, ...(magFilter === 'nearest' && { maxAnisotropy: 1 }) };
  return {
    ...(minFilters.get(sampler?.minFilter) ?? trilinear),
    magFilter,
    addressModeU: addressModes.get(sampler?.wrapS) ?? 'repeat',
    addressModeV: addressModes.get(sampler?.wrapT) ?? 'repeat',
  };
}

/** It scales, then turns the coordinates counter-clockwise with v pointing down, and then moves. */
export function transformOf({ extensions }: GltfTextureInfo): MapTransform {
  const { offset, rotation, scale } = extensions?.KHR_texture_transform ?? {};
  const [across, down] = [numberOr(scale?.[0], 1), numberOr(scale?.[1], 1)];
  const [cosine, sine] = [Math.cos(numberOr(rotation, 0)), Math.sin(numberOr(rotation, 0))];
  // prettier-ignore
  return [
    cosine * across, sine * down, numberOr(offset?.[0], 0),
    -sine * across, cosine * down, numberOr(offset?.[1], 0),
  ];
}
