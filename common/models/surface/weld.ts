import { at } from './triangles.js';

/** For each vertex, the first one at the same position. A Map would hold too few keys. */
export function weld(positions: Float32Array): Uint32Array {
  const bits = new Uint32Array(positions.buffer, positions.byteOffset, positions.length);
  const firsts = new Uint32Array(positions.length / 3);
  const tableBits = Math.ceil(Math.log2(firsts.length)) + 1;
  const table = new Int32Array(2 ** tableBits).fill(-1);
  const isSame = (a: number, b: number): boolean =>
    bits[3 * a] === bits[3 * b] &&
    bits[3 * a + 1] === bits[3 * b + 1] &&
    bits[3 * a + 2] === bits[3 * b + 2];

  for (let vertex = 0; vertex < firsts.length; vertex++) {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ at(bits, 3 * vertex + axis), 0x9e3779b1);
    }
    let slot = hash >>> (32 - tableBits);
    while (at(table, slot) >= 0 && !isSame(at(table, slot), vertex))
      slot = (slot + 1) % table.length;
    if (at(table, slot) < 0) table[slot] = vertex;
    firsts[vertex] = at(table, slot);
  }
  return firsts;
}
