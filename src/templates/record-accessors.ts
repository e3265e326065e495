// The values from which shaders/common/scratch.wgsl makes a loader for each record, and stores.
import { range } from '../math.js';
import type { TemplateValues } from './expand.js';
import { RECORD_LAYOUTS } from './record-layouts.js';
import { RECORD_WORDS, recordMembers, snakeCase, type RecordName } from './records.js';

const LOADED: readonly RecordName[] = [
  ...(['Batch', 'Piece', 'Run', 'TileList', 'Draw', 'VertexRange', 'Viewport'] as const),
  ...(['Primitive', 'CountedRun', 'MeshVertices', 'QueryCount'] as const),
  ...(['VertexDispatch', 'FineDispatch', 'DrawState'] as const),
];
const STORED: readonly RecordName[] = ['Batch', 'Piece', 'Primitive'];

function loadedValue(offset: number, count: number, type: string): string {
  if (type in RECORD_LAYOUTS) return `load_${snakeCase(type)}(address + ${offset}u)`;
  const words = range(count).map((index) => `scratch.words[address + ${offset + index}u]`);
  return `bitcast<${type}>(${count === 1 ? words.join() : `vec${count}u(${words.join(', ')})`})`;
}

export function recordAccessors(): TemplateValues[] {
  return LOADED.map((name) => {
    const members = Object.entries(recordMembers(name)).map(([key, [offset, count, type]]) => ({
      name: snakeCase(key),
      type,
      value: loadedValue(offset, count, type),
      words: range(count).map((index) => ({
        offset: offset + index,
        selector: count > 1 ? `.${'xyzw'[index]}` : '',
      })),
    }));
    return {
      name,
      function: snakeCase(name),
      constant: snakeCase(name).toUpperCase(),
      words: RECORD_WORDS[name],
      members,
      writableMembers: STORED.includes(name) ? members : [],
    };
  });
}
