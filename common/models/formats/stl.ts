import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { noColor, packLinear } from '../color.js';
import { decodeText } from '../decode-text.js';
import { RawMesh } from '../raw-mesh.js';
import { checkCount, formatCount, truncated } from '../limits.js';
import { linesOf, readNumber } from '../lines.js';
import type { Source } from '../model.js';

const titleBytes = 80;
const headerBytes = 84;
const triangleBytes = 50;

function declaredTriangles(bytes: Uint8Array): number {
  if (bytes.length < headerBytes) return NaN;
  return new DataView(bytes.buffer, bytes.byteOffset).getUint32(titleBytes, true);
}

/** Many binary files begin with "solid" too, but no text has control characters. */
function isText(bytes: Uint8Array): boolean {
  if (headerBytes + triangleBytes * declaredTriangles(bytes) === bytes.length) return false;
  const start = decodeText(bytes.subarray(0, 1024));
  // Some programs pad the solid's name with zeros.
  if (/facet\s+normal\s[^]*\svertex\s/i.test(start)) return true;
  return /^\s*(solid|facet|#)/i.test(start) && !/[^\P{Cc}\s\x80-\x9f]/u.test(start);
}

function readBinary({ bytes, warn }: Source): RawMesh {
  if (bytes.length < headerBytes) throw truncated('it ends within the STL header');
  const count = declaredTriangles(bytes);
  const present = Math.floor((bytes.length - headerBytes) / triangleBytes);
  if (count > present) {
    throw truncated(
      `it declares ${formatCount(count)} triangles and holds ${formatCount(present)}`,
    );
  }
  checkCount(count, 'triangles');
  // Some programs leave the count at 0. And only at its exact length is a file binary to the loader.
  const used = count || present;
  const rest = bytes.subarray(headerBytes + triangleBytes * used);
  if (used < present && rest.some((byte) => byte !== 0)) {
    warn(`It declares ${formatCount(count)} triangles and holds more, which are left out.`);
  }
  const { buffer } = bytes.slice(0, headerBytes + triangleBytes * used);
  new DataView(buffer).setUint32(titleBytes, used, true);
  const { position, color } = new STLLoader().parse(buffer).attributes;

  const mesh = new RawMesh();
  for (let at = 0; position && at < position.count; at++) {
    const packed = color ? packLinear(color.getX(at), color.getY(at), color.getZ(at)) : noColor;
    mesh.addVertex(position.getX(at), position.getY(at), position.getZ(at), packed);
    if (at % 3 === 2) mesh.addPolygon([at - 2, at - 1, at]);
  }
  return mesh;
}

/** STLLoader skips in silence what it cannot match, such as upper case or a facet cut short. */
function readText(text: string): RawMesh {
  const mesh = new RawMesh();
  let facet: number[] = [];
  let isClosed = false;
  for (const line of linesOf(text)) {
    const words = line.words.map((word) => word.toLowerCase());
    if (words[0] === 'solid' || words[0] === 'endsolid' || words.join('').startsWith('endsolid')) {
      isClosed = words[0] !== 'solid';
      continue;
    }
    words.forEach((word, at) => {
      if (word === 'vertex') {
        const coordinate = (axis: number): number => readNumber(line, at + 1 + axis);
        facet.push(mesh.addVertex(coordinate(0), coordinate(1), coordinate(2)));
        isClosed = false;
      } else if (word === 'endfacet' || (word === 'facet' && words[at - 1] === 'end')) {
        if (facet.length < 3) mesh.skipFace(`line ${line.number}`);
        else mesh.addPolygon(facet);
        facet = [];
      }
    });
  }
  if (!isClosed) throw truncated('it ends before "endsolid"');
  return mesh;
}

export function readStl(source: Source): RawMesh {
  return isText(source.bytes) ? readText(decodeText(source.bytes)) : readBinary(source);
}
