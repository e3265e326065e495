import type { GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { findCompanions, type Companion } from '../companions.js';
import { ImageLoader } from '../images/image-loader.js';
import { quote } from '../lines.js';
import { alphaChannel, plainMaterial, type Material, type ModelImage } from '../material.js';
import type { Source } from '../model.js';
import { fileUris, readDataUri } from './gltf-buffers.js';
import type { GltfJson, GltfMaterial, GltfTextureInfo } from './gltf-document.js';
import { imageOf, numberOr, samplerOf, transformOf } from './gltf-textures.js';

/** A material, and the `n` of the TEXCOORD_n that its texture is read by. */
export interface MappedMaterial {
  material: Material;
  coordinateSet: number;
}

/** `hasSet` tells which texture coordinates the primitive has. */
export type MaterialReader = (
  index: number,
  hasSet: (set: number) => boolean,
) => Promise<MappedMaterial>;

export function baseColorOf({ pbrMetallicRoughness: core, extensions }: GltfMaterial): {
  factor?: number[];
  texture?: GltfTextureInfo;
} {
  const older = extensions?.KHR_materials_pbrSpecularGlossiness;
  return {
    factor: older?.diffuseFactor ?? core?.baseColorFactor,
    texture: older?.diffuseTexture ?? core?.baseColorTexture,
  };
}

function untextured(definition: GltfMaterial): Material {
  const alphaCutoff = numberOr(definition.alphaCutoff, plainMaterial.alphaCutoff);
  // No alpha lies below a cutoff of 0.
  const isMasked = definition.alphaMode === 'MASK' && alphaCutoff > 0;
  return {
    alphaMode: definition.alphaMode === 'BLEND' ? 'blend' : isMasked ? 'mask' : 'opaque',
    opacity: numberOr(baseColorOf(definition).factor?.[3], 1),
    alphaCutoff,
    isUnlit: definition.extensions?.KHR_materials_unlit !== undefined,
    isSingleSided: !definition.doubleSided,
  };
}

/** An image is decoded only when a primitive that is drawn asks for it. */
export async function openMaterials(
  json: GltfJson,
  parser: GLTFParser,
  source: Source,
): Promise<MaterialReader> {
  const images = new ImageLoader(source.warn);
  const companions = await findCompanions(source.findFiles, fileUris(json.images ?? []), 'uri');

  const loadImage = async (texture: number): Promise<ModelImage | undefined> => {
    const index = imageOf(json.textures?.[texture]);
    const image = json.images?.[index ?? -1];
    if (!image) return images.leaveOut(`Texture ${texture} of "${source.name}" has no image.`);
    const { uri, bufferView = -1, name } = image;
    if (companions.has(uri as string)) {
      return images.loadCompanion(companions.get(uri as string) as Companion);
    }
    const subject = `Image ${name ? quote(String(name)) : index} inside "${source.name}"`;
    return images.load(image, subject, async () => {
      try {
        if (uri) return await readDataUri(uri);
        return new Uint8Array(
          (await parser.getDependency('bufferView', bufferView)) as ArrayBuffer,
        );
      } catch (cause) {
        throw new Error(`${subject} is damaged: its bytes cannot be read.`, { cause });
      }
    });
  };

  const withTexture = async (material: Material, info: GltfTextureInfo): Promise<Material> => {
    const image = await loadImage(info.index);
    if (!image) return material;
    const sampler = samplerOf(json.samplers?.[json.textures?.[info.index]?.sampler ?? -1]);
    const colorMap = { image, sampler, transform: transformOf(info) };
    if (material.alphaMode === 'opaque') return { ...material, colorMap };
    return { ...material, colorMap, alphaMap: { ...colorMap, channelWeights: alphaChannel } };
  };

  const known = new Map<number, Material>();
  return async (index, hasSet) => {
    const definition = json.materials?.[index] ?? {};
    const { texture } = baseColorOf(definition);
    const coordinateSet =
      texture?.extensions?.KHR_texture_transform?.texCoord ?? texture?.texCoord ?? 0;
    let material = known.get(index) ?? untextured(definition);
    if (texture && !known.has(index)) material = await withTexture(material, texture);
    known.set(index, material);
    if (!material.colorMap || hasSet(coordinateSet)) return { material, coordinateSet };
    const { subject } = material.colorMap.image;
    source.warn(`${subject} is left off a mesh that has no TEXCOORD_${coordinateSet}.`);
    return { material: untextured(definition), coordinateSet };
  };
}
