// three's OBJLoader fans concave polygons, rounds coordinates to single precision before they can
// be centred, and turns a wrong index into NaN without a word. So this file reads the statements.
import { noColor, packSrgb, type PackedColor } from '../color.js';
import { decodeText } from '../decode-text.js';
import { RawMesh } from '../raw-mesh.js';
import { formatCount } from '../limits.js';
import { lineError, linesOf, quote, readNumber, unfinishedWarning, type Line } from '../lines.js';
import type { Source } from '../model.js';
import { argumentOf, readMaterialColors } from './mtl.js';

interface Face {
  vertices: number[];
  material: string;
}

function vertexColor(line: Line): PackedColor {
  if (line.words.length < 7) return noColor;
  const [red, green, blue] = [readNumber(line, 4), readNumber(line, 5), readNumber(line, 6)];
  return packSrgb(red, green, blue, Math.max(red, green, blue) > 1.5 ? 255 : 1);
}

/** A negative index counts back from the vertices that have been read so far. */
function faceVertices(line: Line, vertexCount: number): number[] {
  if (line.words.length < 4) throw lineError(line, 'has fewer than three corners');
  return line.words.slice(1).map((word) => {
    const index = /^[+-]?\d+(\/|$)/.test(word) ? parseInt(word, 10) : 0;
    if (index === 0) throw lineError(line, `has ${quote(word)} in place of an index from 1`);
    if (-index > vertexCount) throw lineError(line, 'counts back beyond the first vertex');
    return index < 0 ? vertexCount + index : index - 1;
  });
}

/** They are the only trace of a cut that falls between two faces. */
function warnOfUnusedVertices(faces: Face[], vertexCount: number, source: Source): void {
  const isUsed = new Uint8Array(vertexCount);
  for (const { vertices } of faces) for (const vertex of vertices) isUsed[vertex] = 1;
  const unused = isUsed.reduce((count, used) => count - used, vertexCount);
  if (unused === 0) return;
  source.warn(`No face uses ${formatCount(unused)} of its vertices, so it may be truncated.`);
}

export async function readObj(source: Source): Promise<RawMesh> {
  const mesh = new RawMesh();
  const faces: Face[] = [];
  const libraries = new Set<string>();
  let material = '';
  let hasPointsOrLines = false;
  let highest: { vertex: number; line: Line } | undefined;

  for (const line of linesOf(decodeText(source.bytes))) {
    const keyword = line.words[0]?.toLowerCase();
    if (keyword === 'v') {
      const color = vertexColor(line);
      mesh.addVertex(readNumber(line, 1), readNumber(line, 2), readNumber(line, 3), color);
    } else if (keyword === 'f') {
      const vertices = faceVertices(line, mesh.vertexCount);
      for (const vertex of vertices)
        if (vertex > (highest?.vertex ?? -1)) highest = { vertex, line };
      faces.push({ vertices, material });
    } else if (keyword === 'usemtl') material = argumentOf(line);
    else if (keyword === 'mtllib') libraries.add(argumentOf(line));
    else if (keyword === 'p' || keyword === 'l') hasPointsOrLines = true;
    else if (keyword === 'surf') throw lineError(line, 'is a free-form surface. Export polygons');
    if (line.isUnfinished) source.warn(unfinishedWarning);
  }

  const vertexCount = formatCount(mesh.vertexCount);
  if (highest && highest.vertex >= mesh.vertexCount) {
    const fault = `refers to vertex ${highest.vertex + 1}, but there are only ${vertexCount}`;
    throw lineError({ ...highest.line, isUnfinished: false }, fault);
  }
  if (!highest && !hasPointsOrLines) {
    throw new Error(
      `It has ${vertexCount} vertices and no faces: it is truncated, or no OBJ mesh.`,
    );
  }
  if (!hasPointsOrLines) warnOfUnusedVertices(faces, mesh.vertexCount, source);
  const colors = await readMaterialColors(libraries, source);
  for (const face of faces) mesh.addPolygon(face.vertices, colors.get(face.material));
  return mesh;
}
