import { formatCount, truncated } from '../limits.js';
import { lineError, quote, readNumber, type Line } from '../lines.js';
import type { Element, ScalarType } from './ply-header.js';

/** A value for each property. */
export type Row = (number | number[])[];

export interface PlyBody {
  /** `index` counts from 0 within the element. */
  readRow(element: Element, index: number): Row;
  /** Whether more than white space or padding is still unread. */
  hasMore(): boolean;
}

/** A line of text that holds more or less than one row. */
export class RowLengthError extends Error {}

const padding = new TextEncoder().encode('\0\t\n\r\x1a ');

function readValues({ properties }: Element, next: (type: ScalarType) => number): Row {
  return properties.map(({ type, lengthType }) => {
    if (!lengthType) return next(type);
    const list: number[] = [];
    for (let left = next(lengthType); left > 0; left--) list.push(next(type));
    return list;
  });
}

function endsEarly({ name, count }: Element, index: number): Error {
  return truncated(`it holds ${formatCount(index)} of ${formatCount(count)} ${quote(name)} rows`);
}

/** A list counts with the length that the line itself gives it. */
function declaredLength({ properties }: Element, line: Line): number {
  let length = 0;
  for (const { lengthType } of properties) {
    if (lengthType && length < line.words.length) length += Math.max(readNumber(line, length), 0);
    length++;
  }
  return length;
}

/** Text with a row on each line. */
export function linedBody(lines: Iterator<Line, void>): PlyBody {
  return {
    readRow(element, index) {
      const { value: line } = lines.next();
      if (!line) throw endsEarly(element, index);
      const [present, declared] = [line.words.length, declaredLength(element, line)];
      if (present !== declared) {
        const row = `${quote(element.name)} row ${formatCount(index + 1)}`;
        const fault = Number.isInteger(declared)
          ? `has ${present} values, but the header calls for ${declared}`
          : 'has a list whose length is no whole number';
        const isUnfinished = line.isUnfinished && present < declared;
        const place = `is ${row} of ${formatCount(element.count)}`;
        const { message } = lineError({ ...line, isUnfinished }, `${place} and ${fault}`);
        throw new RowLengthError(message);
      }
      let at = 0;
      return readValues(element, () => readNumber(line, at++));
    },
    hasMore: () => !lines.next().done,
  };
}

/** Text in which a line may hold several whole rows, or a row take several whole lines. */
export function flowingBody(lines: Iterator<Line, void>): PlyBody {
  let line: Line | undefined;
  let at = 0;
  const isWithinLine = (): boolean => at < (line?.words.length ?? 0);
  return {
    readRow(element, index) {
      const startsWithinLine = isWithinLine();
      const used = new Set<Line>();
      const row = readValues(element, () => {
        if (!isWithinLine()) [line, at] = [lines.next().value ?? undefined, 0];
        if (!line) throw endsEarly(element, index);
        used.add(line);
        return readNumber(line, at++);
      });
      // Else a short row and a long one would make up for each other, and shift all between them.
      if (used.size > 1 && (startsWithinLine || isWithinLine())) {
        throw new RowLengthError('A row shares a line with part of another.');
      }
      return row;
    },
    hasMore: () => isWithinLine() || !lines.next().done,
  };
}

export function binaryBody(bytes: Uint8Array, start: number, littleEndian: boolean): PlyBody {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = start;
  return {
    readRow: (element, index) =>
      readValues(element, ({ bytes: size, getter }) => {
        offset += size;
        if (offset > bytes.length) throw endsEarly(element, index);
        return view[getter](offset - size, littleEndian);
      }),
    hasMore: () => bytes.subarray(offset).some((byte) => !padding.includes(byte)),
  };
}
