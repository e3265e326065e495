// The reports in 0.1.0 are those of that release. Never edit them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typeErrors } from '../docs/type-errors.js';
import { programFor } from './uses.js';

const reportOf = (name: string) =>
  readFileSync(new URL(`0.1.0/${name}.api.md`, import.meta.url), 'utf8');

/** Each makes the report promise something that the package does not keep. */
const falsePromises = [
  ['export interface Tuning', 'export interface Tunings'],
  ['blockSize?: number', 'tileSize?: number'],
  ["'rotate-270'", "'rotate-270' | 'mirror'"],
  ['setLineWidth(width: number)', 'setLineWidth(width: number | string)'],
  ['readonly maxQueries: number', 'readonly maxQueries: 4096'],
  ['    vertex: VertexState;', ''],
];

test('each declaration of 0.1.0 still compiles against the package', () => {
  const core = programFor(reportOf('core'), 'fragops');
  const dropIn = programFor(reportOf('drop-in'), 'fragops/webgpu');
  expect(core.names).toContain('createRasterizer');
  expect(dropIn.names).toContain('wrapDevice');
  const controls = falsePromises.map(([kept, broken], index) => ({
    place: `control ${index}`,
    code: programFor(reportOf('core').replace(kept, broken), 'fragops').code,
  }));

  const errors = typeErrors([
    { place: 'fragops', code: core.code },
    { place: 'fragops/webgpu', code: dropIn.code },
    ...controls,
  ]);
  expect(errors.filter((it) => !it.startsWith('control'))).toEqual([]);
  expect(new Set(errors.map((it) => it.split(':')[0]))).toEqual(
    new Set(controls.map((it) => it.place)),
  );
});
