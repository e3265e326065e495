/** A decoded image. Its first row is the top one, and its alpha is not premultiplied. */
export interface ModelImage {
  /** How a sentence names it, as in `Its companion file "a.png"`. */
  subject: string;
  bitmap: ImageBitmap;
}

/** The rows of a 2x3 matrix that takes a vertex's (u, v, 1) into an image, whose top left is 0. */
export type MapTransform = [number, number, number, number, number, number];

export interface TextureMap {
  image: ModelImage;
  sampler: GPUSamplerDescriptor;
  transform: MapTransform;
}

export interface AlphaMap extends TextureMap {
  /** What red, green, blue and alpha, as they are stored, each add to the opacity. */
  channelWeights: readonly number[];
}

/** What a surface has beyond the colours of its vertices. The words are glTF's. */
export interface Material {
  /** In sRGB. It multiplies the vertices' colours. */
  colorMap?: TextureMap;
  alphaMode: 'opaque' | 'mask' | 'blend';
  /** Alpha is the product of the map, `opacity` and the vertices' alpha. */
  alphaMap?: AlphaMap;
  opacity: number;
  alphaCutoff: number;
  isUnlit: boolean;
  /** Whether its back faces are culled. */
  isSingleSided: boolean;
}

export const plainMaterial: Material = {
  alphaMode: 'opaque',
  opacity: 1,
  alphaCutoff: 0.5,
  isUnlit: false,
  isSingleSided: false,
};

export const alphaChannel = [0, 0, 0, 1] as const;

/** Anisotropy keeps a leaf or a floor sharp when it is seen at a low angle. */
export const smoothest: GPUSamplerDescriptor = {
  magFilter: 'linear',
  minFilter: 'linear',
  mipmapFilter: 'linear',
  maxAnisotropy: 8,
};

/** Whether the colours of its vertices, under the light, are all that there is to draw. */
export function isPlain({ colorMap, alphaMode, isUnlit }: Material): boolean {
  return !colorMap && alphaMode === 'opaque' && !isUnlit;
}

/** Consecutive triangles that have one material. */
export interface Part {
  material: Material;
  firstIndex: number;
  indexCount: number;
}
