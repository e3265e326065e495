// three's PLYLoader drops faces of more than four corners, and accepts text that is cut short, both
// without a word. So this file reads the elements.
import type { PackedColor } from '../color.js';
import { decodeText } from '../decode-text.js';
import { RawMesh } from '../raw-mesh.js';
import { formatCount } from '../limits.js';
import { linesOf, quote, unfinishedWarning, type Line } from '../lines.js';
import type { Source } from '../model.js';
import { binaryBody, flowingBody, linedBody, RowLengthError, type PlyBody } from './ply-body.js';
import { ElementColors } from './ply-colors.js';
import { columnOf, readHeader, type Element } from './ply-header.js';

interface Face {
  vertices: number[];
  /** From 0, within its element. */
  row: number;
  color?: PackedColor;
}

interface Contents {
  mesh: RawMesh;
  hasMore: boolean;
}

const maxHeaderBytes = 1 << 20;

function requiredColumn(element: Element, name: string, ...otherNames: string[]): number {
  const column = columnOf(element, name, ...otherNames);
  if (column >= 0) return column;
  const present = element.properties.map((property) => quote(property.name)).join(', ') || 'none';
  throw new Error(
    `Its ${quote(element.name)} element has no property "${name}". It has ${present}.`,
  );
}

/** In a strip, -1 starts a new one. */
function stripTriangles(strip: number[]): number[][] {
  let start = 0;
  return strip.flatMap((vertex, at) => {
    if (vertex === -1) start = at + 1;
    if (at - start < 2) return [];
    const triangle = strip.slice(at - 2, at + 1);
    return [(at - start) % 2 === 0 ? triangle : triangle.reverse()];
  });
}

function readVertices(element: Element, body: PlyBody, mesh: RawMesh): void {
  const [x = 0, y = 0, z = 0] = ['x', 'y', 'z'].map((axis) => requiredColumn(element, axis));
  const [nx = -1, ny = -1, nz = -1] = ['x', 'y', 'z'].map((axis) =>
    columnOf(element, `n${axis}`, `normal_${axis}`),
  );
  const colors = new ElementColors(element);
  for (let index = 0; index < element.count; index++) {
    const row = body.readRow(element, index);
    mesh.addVertex(Number(row[x]), Number(row[y]), Number(row[z]));
    if (nx >= 0) mesh.normals.add(Number(row[nx]), Number(row[ny]), Number(row[nz]));
    colors.add(row);
  }
  mesh.colorVertices(colors.pack());
}

function readFaces(element: Element, body: PlyBody): Face[] {
  const column = requiredColumn(element, 'vertex_indices', 'vertex_index');
  const colors = new ElementColors(element);
  const faces: Face[] = [];
  for (let row = 0; row < element.count; row++) {
    const values = body.readRow(element, row);
    const list = [values[column] ?? []].flat();
    for (const vertices of element.name === 'face' ? [list] : stripTriangles(list)) {
      faces.push({ vertices, row });
    }
    colors.add(values);
  }
  const packed = colors.pack();
  for (const face of faces) face.color = packed[face.row];
  return faces;
}

function readElements(elements: Element[], body: PlyBody): Contents {
  const mesh = new RawMesh();
  let faces: Face[] = [];
  for (const element of elements.filter(({ count }) => count > 0)) {
    if (element.name === 'vertex') readVertices(element, body, mesh);
    else if (element.name === 'face' || element.name === 'tristrips') {
      faces = faces.concat(readFaces(element, body));
    } else if (element.properties.length > 0) {
      for (let row = 0; row < element.count; row++) body.readRow(element, row);
    }
  }
  const hasMore = body.hasMore();

  // Only now, because the faces may come before the vertices.
  for (const { vertices, row, color } of faces) {
    const wrong = vertices.find((vertex) => mesh.vertexColors[vertex] === undefined);
    if (wrong !== undefined) {
      const count = formatCount(mesh.vertexCount);
      const fault = `${row} refers to vertex ${wrong}, but there are only ${count}.`;
      throw new Error(
        hasMore ? `It holds more than its header declares, and face ${fault}` : `Face ${fault}`,
      );
    }
    if (vertices.length < 3) mesh.skipFace(`"face" row ${formatCount(row + 1)}`);
    else
      mesh.addPolygon(vertices, { color, normals: mesh.normals.count > 0 ? vertices : undefined });
  }
  return { mesh, hasMore };
}

/** A row is a line. Other line breaks pass only if the values then fit the header exactly. */
function readText(text: string): Contents {
  const readWith = (openBody: (lines: Iterator<Line, void>) => PlyBody): Contents => {
    const lines = linesOf(text);
    return readElements(readHeader(lines).elements, openBody(lines));
  };
  try {
    return readWith(linedBody);
  } catch (error) {
    if (!(error instanceof RowLengthError)) throw error;
    try {
      const contents = readWith(flowingBody);
      if (!contents.hasMore && !contents.mesh.skippedFaces) return contents;
    } catch {
      // The first error names the row, and this one only follows from it.
    }
    throw error;
  }
}

/** The body may begin with a byte that looks like a line break, so the header's own kind decides. */
function bodyOffset(start: Uint8Array): number {
  const text = new TextDecoder('windows-1252').decode(start);
  const end = /(\r\n|\r|\n)[ \t]*end_header[ \t]*(\1|\r?\n)/i.exec(text);
  return end ? end.index + end[0].length : Infinity;
}

export function readPly({ bytes, warn }: Source): RawMesh {
  const start = bytes.subarray(0, maxHeaderBytes);
  const { format, elements } = readHeader(linesOf(decodeText(start)));
  const text = format === 'ascii' ? decodeText(bytes) : undefined;
  const littleEndian = format === 'binary_little_endian';
  const { mesh, hasMore } =
    text === undefined
      ? readElements(elements, binaryBody(bytes, bodyOffset(start), littleEndian))
      : readText(text);
  if (/[\d.]/.test(text?.slice(-1) ?? '')) warn(unfinishedWarning);
  if (hasMore) warn('It holds more than its header declares, so it may be misread.');
  return mesh;
}
