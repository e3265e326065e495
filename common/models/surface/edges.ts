import { at, nextCorner, type Triangles } from './triangles.js';

export const noMate = -1;

/** For each edge, the same edge in another triangle, if exactly two triangles share it. */
export function findMates({ positions, corners }: Triangles): Int32Array {
  const vertexCount = positions.length / 3;
  const ends = (edge: number, pick: typeof Math.min): number =>
    pick(at(corners, edge), at(corners, nextCorner(edge)));

  // A linked list, for each vertex, of the edges whose lower end it is.
  const heads = new Int32Array(vertexCount).fill(-1);
  const links = new Int32Array(corners.length);
  for (let edge = 0; edge < corners.length; edge++) {
    const lower = ends(edge, Math.min);
    links[edge] = at(heads, lower);
    heads[lower] = edge;
  }

  const mates = new Int32Array(corners.length).fill(noMate);
  const firstTo = new Int32Array(vertexCount).fill(-1);
  const isCrowded = new Uint8Array(corners.length);
  for (let lower = 0; lower < vertexCount; lower++) {
    for (let edge = at(heads, lower); edge >= 0; edge = at(links, edge)) {
      const upper = ends(edge, Math.max);
      const first = at(firstTo, upper);
      if (first < 0 || ends(first, Math.min) !== lower) {
        firstTo[upper] = edge;
      } else if (mates[first] !== noMate) {
        mates[at(mates, first)] = noMate;
        mates[first] = noMate;
        isCrowded[first] = 1;
      } else if (!isCrowded[first]) {
        mates[first] = edge;
        mates[edge] = first;
      }
    }
  }
  return mates;
}
