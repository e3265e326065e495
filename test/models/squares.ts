// Squares from -1 to 1 that face +z, and small images to put on them.
import { PNG } from 'pngjs';
import { bytesOf, dataUri } from './bracket.js';

export const [red, green, blue, yellow] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
];

/** `texel` gives RGB or RGBA bytes. Row 0 is the top one. */
export function png(width: number, height: number, texel: (x: number, y: number) => number[]) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++) {
    image.data.set([...texel(at % width, Math.floor(at / width)), 255].slice(0, 4), 4 * at);
  }
  return PNG.sync.write(image);
}

/** In reading order. */
export const quarters = [red, green, blue, yellow];
export const quartersPng = png(32, 32, (x, y) => quarters[(x >> 4) + 2 * (y >> 4)]);

/** Counter-clockwise from the bottom left. */
export const corners = (z = 0) => [-1, -1, z, 1, -1, z, 1, 1, z, -1, 1, z];

/** glTF's v runs down, so these show an image upright. */
export const upright = [0, 1, 1, 1, 1, 0, 0, 0];

export interface Square {
  material?: object;
  /** Each has four vertices' floats. POSITION and TEXCOORD_0 have defaults. */
  attributes?: Record<string, number[] | undefined>;
}

/** Texture 0 shows image 0 through sampler 0. `members` replace those of the document. */
export function squaresGltf(squares: Square[], image?: Buffer | string, members = {}): string {
  const lists: number[][] = [];
  const primitives = squares.map(({ material, attributes }, index) => ({
    mode: 6,
    material: material && index,
    attributes: Object.fromEntries(
      Object.entries({ POSITION: corners(), TEXCOORD_0: upright, ...attributes })
        .filter(([, values]) => values)
        .map(([name, values]) => [name, lists.push(values) - 1]),
    ),
  }));
  return JSON.stringify({
    asset: { version: '2.0' },
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives }],
    materials: squares.map(({ material }) => material ?? {}),
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{}],
    images: image && [{ uri: typeof image === 'string' ? image : dataUri(image) }],
    accessors: lists.map(({ length }, bufferView) => ({
      ...{ bufferView, componentType: 5126, count: 4, type: `VEC${length / 4}` },
      ...(length === 12 && { min: [-1, -1, -1], max: [1, 1, 1] }),
    })),
    bufferViews: lists.map(({ length }, buffer) => ({ buffer, byteLength: 4 * length })),
    buffers: lists.map((values) => ({
      uri: dataUri(bytesOf(new Float32Array(values))),
      byteLength: 4 * values.length,
    })),
    ...members,
  });
}

export const textured = (info = {}, baseColorFactor?: number[]) => ({
  pbrMetallicRoughness: { baseColorTexture: { index: 0, ...info }, baseColorFactor },
});

export const colored = (...baseColorFactor: number[]) => ({
  pbrMetallicRoughness: { baseColorFactor },
});

/** OBJ's v runs up. It takes the material "paint" of `library`. */
export const squareObj = (library = 'a.mtl') => `mtllib ${library}
v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0
vt 1 1\nvt 0 1\nvt 0 0\nvt 1 0
usemtl paint
f 1/3 2/4 3/1 4/2\n`;
