// three's OBJLoader fans concave polygons, rounds coordinates to single precision before they can
// be centred, and turns a wrong index into NaN without a word. So this file reads the statements.
import { decodeText } from '../decode-text.js';
import { RawMesh } from '../raw-mesh.js';
import { formatCount } from '../limits.js';
import {
  argumentOf,
  lineError,
  linesOf,
  quote,
  readNumber,
  unfinishedWarning,
  type Line,
} from '../lines.js';
import type { Source } from '../model.js';
import type { MtlMaterial } from './mtl.js';
import { VertexExtras } from './obj-colors.js';
import { allExist, cornerIndices, numberAt } from './obj-corners.js';
import { readMaterials, type MaterialUse } from './obj-materials.js';
import { loadPaints } from './obj-paints.js';

interface Face {
  vertices: number[];
  coordinates: number[] | undefined;
  normals: number[] | undefined;
  use: MaterialUse | undefined;
  lineNumber: number;
}

/** The statements that a backslash continues. After a name, it is the end of a Windows path. */
const continuable = /^(v[tnp]?|fo?|l|p|mtllib)\b/i;

/** A negative index counts back from the vertices that have been read so far. */
function faceVertices(line: Line, vertexCount: number): number[] {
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
  const count = formatCount(unused);
  source.warn(`No face uses ${count} of its vertices: they are loose points, or it is truncated.`);
}

async function addFaces(
  mesh: RawMesh,
  faces: Face[],
  materials: Map<MaterialUse | undefined, MtlMaterial>,
  source: Source,
): Promise<void> {
  const used = new Set(faces.flatMap(({ use }) => materials.get(use) ?? []));
  const paints = await loadPaints([...used], source);
  for (const { vertices, coordinates, normals, use, lineNumber } of faces) {
    if (vertices.length < 3) {
      mesh.skipFace(`line ${lineNumber}`);
      continue;
    }
    const { mapped, unmapped } = paints.get(materials.get(use) as MtlMaterial) ?? {};
    const map = mapped?.material.colorMap ?? mapped?.material.alphaMap;
    const isMapped = map && coordinates && allExist(coordinates, mesh.coordinates);
    if (map && !isMapped) source.warn(`${map.image.subject} is left off faces that have no "vt".`);
    const hasNormals = normals && allExist(normals, mesh.normals);
    if (normals && !hasNormals && mesh.normals.count > 0) {
      source.warn('Some faces refer to a "vn" that it lacks, and take normals from their shape.');
    }
    mesh.addPolygon(vertices, {
      ...(isMapped ? { ...mapped, coordinates } : unmapped),
      normals: hasNormals ? normals : undefined,
    });
  }
}

export async function readObj(source: Source): Promise<RawMesh> {
  const mesh = new RawMesh();
  const extras = new VertexExtras();
  const faces: Face[] = [];
  const libraries: string[] = [];
  const uses: MaterialUse[] = [];
  let hasLines = false;
  let highest: { vertex: number; line: Line } | undefined;

  for (const line of linesOf(decodeText(source.bytes), continuable)) {
    const keyword = line.words[0]?.toLowerCase();
    if (keyword === 'v') {
      const vertex = mesh.addVertex(readNumber(line, 1), readNumber(line, 2), readNumber(line, 3));
      extras.add(vertex, line);
    } else if (keyword === 'f' || keyword === 'fo') {
      const vertices = faceVertices(line, mesh.vertexCount);
      for (const vertex of vertices)
        if (vertex > (highest?.vertex ?? -1)) highest = { vertex, line };
      const corners = line.words.slice(1).map((word) => word.split('/'));
      faces.push({
        vertices,
        coordinates: cornerIndices(corners, 1, mesh.coordinates),
        normals: cornerIndices(corners, 2, mesh.normals),
        use: uses.at(-1),
        lineNumber: line.number,
      });
    } else if (keyword === 'vt') {
      mesh.coordinates.add(numberAt(line, 1), numberAt(line, 2, 0), 1);
    } else if (keyword === 'vn') {
      mesh.normals.add(numberAt(line, 1), numberAt(line, 2), numberAt(line, 3));
    } else if (keyword === 'usemtl') {
      uses.push({ name: argumentOf(line), statementsBefore: libraries.length });
    } else if (keyword === 'mtllib') libraries.push(argumentOf(line));
    else if (keyword === 'p') mesh.hasPoints = true;
    else if (keyword === 'l' || keyword === 'curv') hasLines = true;
    else if (keyword === 'surf') throw lineError(line, 'is a free-form surface. Export polygons');
    if (line.isUnfinished) source.warn(unfinishedWarning);
  }

  if (mesh.vertexCount === 0) {
    throw new Error('It has no "v" line: it is an empty export, truncated, or no OBJ model.');
  }
  if (highest && highest.vertex >= mesh.vertexCount) {
    const vertexCount = formatCount(mesh.vertexCount);
    const fault = `refers to vertex ${highest.vertex + 1}, but there are only ${vertexCount}`;
    throw lineError({ ...highest.line, isUnfinished: false }, fault);
  }
  if (highest && !hasLines && !mesh.hasPoints) {
    warnOfUnusedVertices(faces, mesh.vertexCount, source);
  }
  mesh.colorVertices(extras.colors());
  await addFaces(mesh, faces, await readMaterials(libraries, uses, source), source);
  return mesh;
}
