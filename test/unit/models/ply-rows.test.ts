import { expect, test } from 'vitest';
import { binaryPly, textPly } from '../../models/bracket.js';
import { load } from '../../models/measure.js';

const mesh = textPly();
const editVertices = (text: string, edit: string) => text.replace(/^(\d \d) \d$/gm, edit);

// The header has 9 lines, and the first vertices are "2 1 1" and "1 1 1".
test.each([
  ['all too long', editVertices(mesh, '$& 7'), 10, '"vertex" row 1 of 12 and has 4', 3],
  ['all too short', editVertices(mesh, '$1'), 10, '"vertex" row 1 of 12 and has 2', 3],
  ['twice as long', editVertices(textPly([]), '$& 0 0 1'), 10, '"vertex" row 1 of 12 and has 6', 3],
  ['one too long', mesh.replace('\n1 1 1', '$& 1'), 11, '"vertex" row 2 of 12 and has 4', 3],
  [
    'a short one and a long one',
    mesh.replace('2 1 1\n1 1 1', '2 1\n1 1 1 1'),
    10,
    '"vertex" row 1 of 12 and has 2',
    3,
  ],
  ['a short face', mesh.replace('4 0 6 7 1', '4 0 6 7'), 24, '"face" row 3 of 8 and has 4', 5],
  ['a long last face', mesh.replace(/\n$/, ' 9'), 29, '"face" row 8 of 8 and has 6', 5],
  ['a vertex too few', mesh.replace('2 1 1\n', ''), 21, '"vertex" row 12 of 12 and has 7', 3],
])('rows of the wrong length are named: %s', async (_, text, line, row, declared) => {
  const message = await load({ 'a.ply': text }).then(() => '', String);
  expect(message).toContain(`. Line ${line}, "`);
  expect(message).toContain(`is ${row} values, but the header calls for ${declared}.`);
});

test('binary rows that are longer than the header says are blamed on the header', async () => {
  const file = binaryPly('big', (header) => header.replace('property float z', 'property short z'));
  const said = await load({ 'a.ply': file }).then(({ warnings }) => warnings.join(), String);
  expect(said).toContain('header');
});
