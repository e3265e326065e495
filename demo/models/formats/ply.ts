// three's PLYLoader drops faces of more than four corners, and accepts text that is cut short, both
// without a word. So this file reads the elements.
import { noColor, packSrgb, type PackedColor } from '../color.js';
import { RawMesh } from '../raw-mesh.js';
import { formatCount, truncated } from '../limits.js';
import { quote } from '../lines.js';
import type { Source } from '../model.js';
import type { Element, ScalarType } from './ply-header.js';
import { openPly, type NextValue } from './ply-values.js';

/** A value for each property. */
type Row = (number | number[])[];

function* rowsOf({ name, count, properties }: Element, nextValue: NextValue): Generator<Row> {
  let index = 0;
  const read = (type: ScalarType): number => {
    const value = nextValue(type);
    if (value !== undefined) return value;
    throw truncated(`it holds ${formatCount(index)} of ${formatCount(count)} ${quote(name)} rows`);
  };
  for (; index < count && properties.length > 0; index++) {
    yield properties.map(({ type, lengthType }) => {
      if (!lengthType) return read(type);
      const list: number[] = [];
      for (let left = read(lengthType); left > 0; left--) list.push(read(type));
      return list;
    });
  }
}

function columnOf({ properties }: Element, ...names: string[]): number {
  return properties.findIndex(({ name }) => names.includes(name));
}

function requiredColumn(element: Element, name: string, ...otherNames: string[]): number {
  const column = columnOf(element, name, ...otherNames);
  if (column >= 0) return column;
  const present = element.properties.map((property) => quote(property.name)).join(', ') || 'none';
  throw new Error(
    `Its ${quote(element.name)} element has no property "${name}". It has ${present}.`,
  );
}

function colorReader(element: Element): (row: Row) => PackedColor {
  const channel = (name: string): number =>
    columnOf(element, name, `diffuse_${name}`, name.charAt(0));
  const [red, green, blue] = [channel('red'), channel('green'), channel('blue')];
  const full = element.properties[red]?.type.full;
  if (full === undefined) return () => noColor;
  return (row) => packSrgb(Number(row[red]), Number(row[green]), Number(row[blue]), full);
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

export function readPly(source: Source): RawMesh {
  const { elements, body } = openPly(source);
  const mesh = new RawMesh();
  const faces: { vertices: number[]; color: PackedColor }[] = [];
  for (const element of elements.filter(({ count }) => count > 0)) {
    const rows = rowsOf(element, body.nextValue);
    const colorOf = colorReader(element);
    if (element.name === 'vertex') {
      const [x = 0, y = 0, z = 0] = ['x', 'y', 'z'].map((axis) => requiredColumn(element, axis));
      for (const row of rows) {
        mesh.addVertex(Number(row[x]), Number(row[y]), Number(row[z]), colorOf(row));
      }
    } else if (element.name === 'face' || element.name === 'tristrips') {
      const column = requiredColumn(element, 'vertex_indices', 'vertex_index');
      for (const row of rows) {
        const list = [row[column] ?? []].flat();
        for (const vertices of element.name === 'face' ? [list] : stripTriangles(list)) {
          faces.push({ vertices, color: colorOf(row) });
        }
      }
    } else {
      while (!rows.next().done);
    }
  }
  if (body.hasMore()) source.warn('It holds more than its header declares, so it may be misread.');

  // Only now, because the faces may come before the vertices.
  faces.forEach(({ vertices, color }, face) => {
    const wrong = vertices.find((vertex) => mesh.vertexColors[vertex] === undefined);
    if (wrong !== undefined) {
      const count = formatCount(mesh.vertexCount);
      throw new Error(`Face ${face} refers to vertex ${wrong}, but there are only ${count}.`);
    }
    mesh.addPolygon(vertices, color);
  });
  return mesh;
}
