import { decodeText } from '../decode-text.js';
import { linesOf, readNumber, unfinishedWarning, type Line } from '../lines.js';
import type { Source } from '../model.js';
import { readHeader, type Element, type ScalarType } from './ply-header.js';

/** Gives the body's next number, or undefined at its end. */
export type NextValue = (type: ScalarType) => number | undefined;

const maxHeaderBytes = 1 << 20;

function textValues(lines: Iterator<Line, void>, source: Source): NextValue {
  let line: Line | undefined;
  let index = 0;
  return () => {
    if (!line || index === line.words.length) {
      const next = lines.next();
      if (next.done) return undefined;
      [line, index] = [next.value, 0];
      if (line.isUnfinished) source.warn(unfinishedWarning);
    }
    return readNumber(line, index++);
  };
}

function binaryValues(bytes: Uint8Array, start: number, littleEndian: boolean): NextValue {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = start;
  return (type) => {
    offset += type.bytes;
    return offset > bytes.length ? undefined : view[type.getter](offset - type.bytes, littleEndian);
  };
}

/** The body may begin with a byte that looks like a line break, so the header's own kind decides. */
function bodyOffset(start: Uint8Array): number {
  const text = new TextDecoder('windows-1252').decode(start);
  const end = /(\r\n|\r|\n)[ \t]*end_header[ \t]*(\1|\r?\n)/i.exec(text);
  return end ? end.index + end[0].length : Infinity;
}

export function openPly(source: Source): { elements: Element[]; nextValue: NextValue } {
  const { bytes } = source;
  const start = bytes.subarray(0, maxHeaderBytes);
  const { format, elements } = readHeader(linesOf(decodeText(start)));
  if (format !== 'ascii') {
    const littleEndian = format === 'binary_little_endian';
    return { elements, nextValue: binaryValues(bytes, bodyOffset(start), littleEndian) };
  }
  const lines = linesOf(decodeText(bytes));
  readHeader(lines);
  return { elements, nextValue: textValues(lines, source) };
}
