import { decodeText } from '../decode-text.js';
import { linesOf, readNumber, unfinishedWarning, type Line } from '../lines.js';
import type { Source } from '../model.js';
import { readHeader, type Element, type ScalarType } from './ply-header.js';

/** Gives the body's next number, or undefined at its end. */
export type NextValue = (type: ScalarType) => number | undefined;

export interface PlyBody {
  nextValue: NextValue;
  /** Whether more than white space or padding is still unread. */
  hasMore(): boolean;
}

const maxHeaderBytes = 1 << 20;
const padding = new TextEncoder().encode('\0\t\n\r\x1a ');

function textBody(lines: Iterator<Line, void>, source: Source): PlyBody {
  let line: Line | undefined;
  let index = 0;
  const lineWithValue = (): Line | undefined => {
    if (line && index < line.words.length) return line;
    [line, index] = [lines.next().value ?? undefined, 0];
    if (line?.isUnfinished) source.warn(unfinishedWarning);
    return line;
  };
  return {
    nextValue() {
      const current = lineWithValue();
      return current && readNumber(current, index++);
    },
    hasMore: () => lineWithValue() !== undefined,
  };
}

function binaryBody(bytes: Uint8Array, start: number, littleEndian: boolean): PlyBody {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = start;
  return {
    nextValue({ bytes: size, getter }) {
      offset += size;
      return offset > bytes.length ? undefined : view[getter](offset - size, littleEndian);
    },
    hasMore: () => bytes.subarray(offset).some((byte) => !padding.includes(byte)),
  };
}

/** The body may begin with a byte that looks like a line break, so the header's own kind decides. */
function bodyOffset(start: Uint8Array): number {
  const text = new TextDecoder('windows-1252').decode(start);
  const end = /(\r\n|\r|\n)[ \t]*end_header[ \t]*(\1|\r?\n)/i.exec(text);
  return end ? end.index + end[0].length : Infinity;
}

export function openPly(source: Source): { elements: Element[]; body: PlyBody } {
  const { bytes } = source;
  const start = bytes.subarray(0, maxHeaderBytes);
  const { format, elements } = readHeader(linesOf(decodeText(start)));
  if (format !== 'ascii') {
    const littleEndian = format === 'binary_little_endian';
    return { elements, body: binaryBody(bytes, bodyOffset(start), littleEndian) };
  }
  const lines = linesOf(decodeText(bytes));
  readHeader(lines);
  return { elements, body: textBody(lines, source) };
}
