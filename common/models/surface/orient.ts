import { Triangle, Vector3 } from 'three';
import { noMate } from './edges.js';
import { at, readTriangle, triangleOf, type Triangles } from './triangles.js';

/** Signs the triangles that hang together with `seed`, so that neighbours agree, and lists them. */
function spread(
  seed: number,
  { corners }: Triangles,
  mates: Int32Array,
  signs: Int8Array,
): number[] {
  const shell = [seed];
  signs[seed] = 1;
  for (const triangle of shell) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const mate = at(mates, edge);
      if (mate === noMate || signs[triangleOf(mate)] !== 0) continue;
      // Neighbours that agree run along their edge in opposite directions.
      signs[triangleOf(mate)] = at(signs, triangle) * (corners[edge] === corners[mate] ? -1 : 1);
      shell.push(triangleOf(mate));
    }
  }
  return shell;
}

/** A closed shell has an outside. On an open one, most of the file's triangles are taken as right. */
function facesInward(
  shell: number[],
  mesh: Triangles,
  mates: Int32Array,
  signs: Int8Array,
): boolean {
  const points = new Triangle();
  const product = new Vector3();
  let [volume, votes, isClosed] = [0, 0, true];
  for (const triangle of shell) {
    const { a, b, c } = readTriangle(mesh, triangle, points);
    volume += at(signs, triangle) * product.crossVectors(a, b).dot(c);
    votes += at(signs, triangle);
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
      isClosed &&= mates[edge] !== noMate;
  }
  return (isClosed ? volume : votes) < 0;
}

/** For each triangle, 1 if it runs counter-clockwise from outside, and -1 if it must be reversed. */
export function orient(mesh: Triangles, mates: Int32Array): Int8Array {
  const signs = new Int8Array(mesh.corners.length / 3);
  for (let seed = 0; seed < signs.length; seed++) {
    if (signs[seed] !== 0) continue;
    const shell = spread(seed, mesh, mates, signs);
    if (!facesInward(shell, mesh, mates, signs)) continue;
    for (const triangle of shell) signs[triangle] = -at(signs, triangle);
  }
  return signs;
}
