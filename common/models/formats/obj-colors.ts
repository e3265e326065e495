// The numbers after a vertex's position. No standard says what they are: most programs write a
// colour there, and some scanners a normal, or both in either order.
import { packSrgbList, type PackedColor } from '../color.js';
import { readNumber, type Line } from '../lines.js';

/** Pure red has length 1 too, but no colour has a negative level. */
function areNormals(triples: number[]): boolean {
  for (let at = 0; at < triples.length; at += 3) {
    const length = Math.hypot(...triples.slice(at, at + 3));
    if (length > 0 && Math.abs(length - 1) > 0.02) return false;
  }
  return triples.some((value) => value < 0);
}

export class VertexExtras {
  /** The first three numbers of each vertex, and the next three. NaN where it has none. */
  private readonly columns: number[][] = [[], []];

  add(vertex: number, line: Line): void {
    this.columns.forEach((triples, column) => {
      const start = 4 + 3 * column;
      if (line.words.length < start + 3) return;
      while (triples.length < 3 * vertex) triples.push(NaN);
      for (let at = start; at < start + 3; at++) triples.push(readNumber(line, at));
    });
  }

  /** From the first vertex to the last that has one. */
  colors(): PackedColor[] {
    return packSrgbList(this.columns.find((triples) => !areNormals(triples)) ?? []);
  }
}
