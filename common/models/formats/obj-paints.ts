// Turns the materials of an MTL into what is drawn, and loads their images.
import { noColor, white, type PackedColor } from '../color.js';
import { findReferences, type Companion } from '../companions.js';
import { ImageLoader } from '../images/image-loader.js';
import { examineOpacity } from '../images/opacity.js';
import { plainMaterial, type Material, type TextureMap } from '../material.js';
import type { Source } from '../model.js';
import type { MapStatement } from './mtl-maps.js';
import type { MtlMaterial } from './mtl.js';

export interface Paint {
  color: PackedColor;
  material: Material;
}

/** For the faces that have texture coordinates, and for those that have none. */
export type Paints = Record<'mapped' | 'unmapped', Paint>;

function withoutMaps({ diffuse, dissolve, transparency = 0, colorMap }: MtlMaterial): Paint {
  // Some programs write "Tr 1" for an opaque material, and black beside a texture.
  const opacity = dissolve ?? (transparency === 1 ? 1 : 1 - transparency);
  return {
    color: colorMap && diffuse === 0 ? noColor : diffuse,
    material: { ...plainMaterial, opacity, alphaMode: opacity < 1 ? 'blend' : 'opaque' },
  };
}

export async function loadPaints(
  definitions: MtlMaterial[],
  source: Source,
): Promise<Map<MtlMaterial, Paints>> {
  const statements = definitions.flatMap((it) => [it.colorMap ?? [], it.alphaMap ?? []].flat());
  const companions = await findReferences(source.findFiles, statements, 'path');
  const images = new ImageLoader(source.warn);
  const loadMap = async (statement?: MapStatement): Promise<TextureMap | undefined> => {
    const image = statement && (await images.loadCompanion(companions.get(statement) as Companion));
    return image && { image, sampler: statement.sampler, transform: statement.transform };
  };

  const paints = new Map<MtlMaterial, Paints>();
  for (const definition of definitions) {
    const unmapped = withoutMaps(definition);
    const material = { ...unmapped.material, colorMap: await loadMap(definition.colorMap) };
    const alphaMap = await loadMap(definition.alphaMap);
    if (alphaMap) {
      const given = definition.alphaMap?.channelWeights;
      const { channelWeights, isCutOut } = examineOpacity(alphaMap.image, given);
      material.alphaMap = { ...alphaMap, channelWeights };
      material.alphaMode = isCutOut && material.opacity === 1 ? 'mask' : 'blend';
    }
    const color = material.colorMap && unmapped.color === noColor ? white : unmapped.color;
    paints.set(definition, { mapped: { color, material }, unmapped });
  }
  return paints;
}
