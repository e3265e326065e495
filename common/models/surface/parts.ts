import { isPlain, plainMaterial, type Material, type Part } from '../material.js';

const plainAndSingleSided: Material = { ...plainMaterial, isSingleSided: true };
const drawOrder: Material['alphaMode'][] = ['opaque', 'mask', 'blend'];

/** Colours lie in the vertices, so plain materials can share a draw. */
function shared(material: Material): Material {
  if (!isPlain(material)) return material;
  return material.isSingleSided ? plainAndSingleSided : plainMaterial;
}

/** Gathers the triangles of each material. The blended ones come last. */
export function gatherParts(
  indices: Uint32Array,
  materialOf: (triangle: number) => Material,
): { indices: Uint32Array<ArrayBuffer>; parts: Part[] } {
  const counts = new Map<Material, number>();
  for (let first = 0; first < indices.length; first += 3) {
    const material = shared(materialOf(first / 3));
    counts.set(material, (counts.get(material) ?? 0) + 3);
  }
  const rank = ([{ alphaMode }]: [Material, number]): number => drawOrder.indexOf(alphaMode);
  const parts = new Map<Material, Part>();
  let firstIndex = 0;
  for (const [material, count] of [...counts].sort((a, b) => rank(a) - rank(b))) {
    parts.set(material, { material, firstIndex, indexCount: 0 });
    firstIndex += count;
  }
  const gathered = new Uint32Array(indices.length);
  indices.forEach((vertex, corner) => {
    const part = parts.get(shared(materialOf(Math.floor(corner / 3)))) as Part;
    gathered[part.firstIndex + part.indexCount++] = vertex;
  });
  return { indices: gathered, parts: [...parts.values()] };
}
