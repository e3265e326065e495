import { checkCount, truncated } from '../limits.js';
import { lineError, quote, type Line } from '../lines.js';

export interface ScalarType {
  bytes: number;
  getter: `get${'Int' | 'Uint'}${8 | 16 | 32}` | `getFloat${32 | 64}`;
}

export interface Property {
  name: string;
  type: ScalarType;
  /** The type of the length, if this is a list. */
  lengthType: ScalarType | undefined;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  format: string;
  elements: Element[];
}

const formats = ['ascii', 'binary_little_endian', 'binary_big_endian'];

const scalarTypes: [names: string[], ScalarType][] = [
  [['char', 'int8'], { bytes: 1, getter: 'getInt8' }],
  [['uchar', 'uint8'], { bytes: 1, getter: 'getUint8' }],
  [['short', 'int16'], { bytes: 2, getter: 'getInt16' }],
  [['ushort', 'uint16'], { bytes: 2, getter: 'getUint16' }],
  [['int', 'int32'], { bytes: 4, getter: 'getInt32' }],
  [['uint', 'uint32'], { bytes: 4, getter: 'getUint32' }],
  [['float', 'float32'], { bytes: 4, getter: 'getFloat32' }],
  [['double', 'float64'], { bytes: 8, getter: 'getFloat64' }],
];

function readProperty(line: Line, words: string[]): Property {
  const typeAt = (index: number): ScalarType => {
    const word = words[index] ?? '';
    const found = scalarTypes.find(([names]) => names.includes(word));
    if (!found) throw lineError(line, `has the unknown type ${quote(word)}`);
    return found[1];
  };
  return words[1] === 'list'
    ? { name: words[4] ?? '', type: typeAt(3), lengthType: typeAt(2) }
    : { name: words[2] ?? '', type: typeAt(1), lengthType: undefined };
}

/** The first property that has one of the names, or -1. */
export function columnOf({ properties }: Element, ...names: string[]): number {
  return properties.findIndex(({ name }) => names.includes(name));
}

/** Takes lines up to "end_header", and leaves the rest. */
export function readHeader(lines: Iterator<Line, void>): Header {
  const elements: Element[] = [];
  let format: string | undefined;
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const line = next.value;
    const words = line.words.map((word) => word.toLowerCase());
    const [keyword, name = '', count = ''] = words;
    if (keyword === 'format') {
      if (!formats.includes(name)) throw lineError(line, `names none of ${formats.join(', ')}`);
      format = name;
    } else if (keyword === 'element') {
      if (!/^\d+$/.test(count)) throw lineError(line, 'has no count');
      checkCount(Number(count), `elements ${quote(name)}`);
      elements.push({ name, count: Number(count), properties: [] });
    } else if (keyword === 'property') {
      elements.at(-1)?.properties.push(readProperty(line, words));
    } else if (keyword === 'end_header') {
      if (format === undefined) throw lineError(line, 'ends a header that names no format');
      return { format, elements };
    }
  }
  throw truncated('its PLY header has no "end_header"');
}
