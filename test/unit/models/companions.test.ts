import { expect, test } from 'vitest';
import {
  gltf,
  gltfBuffer,
  indexBytes,
  obj,
  positionBytes,
  splitGltf,
} from '../../models/bracket.js';
import { distinctColors, expectBracket, load } from '../../models/measure.js';
import { withNamesakes } from '../../models/saved-files.js';

test.each([
  ['my%20%C3%A9.bin', 'my é.bin'],
  ['100%.bin', '100%.bin'],
  ['100%%20full.bin', '100% full.bin'],
  ['caf%E9.bin', 'café.bin'],
  ['a%20b.bin', 'a%20b.bin'],
  ['part%20%231.bin', 'part #1.bin'],
  ['v1.2#3.bin', 'v1.2#3.bin'],
  ['a+b.bin', 'a+b.bin'],
  ['a+b.bin', 'a b.bin'],
  ['a.bin?version=2#top', 'a.bin'],
  ['模型🙂.bin', '模型🙂.bin'],
  ['./data/É.BIN', 'e\u0301.bin'],
  ['C:\\models\\a.bin', 'a.bin'],
  ['file:///C:/models/data/a.bin', 'data/a.bin'],
  ['a.bin', 'data/a.bin'],
])('the companion %s is found as %s', async (uri, name) => {
  expectBracket(await load({ [name]: gltfBuffer, 'a.gltf': gltf(uri) }));
});

test.each([
  ['a/m.bin', 'b/m.bin', 'top/a/m.bin', 'top/b/m.bin'],
  ['m.bin', 'b\\m.bin', 'top/m.bin', 'top/b/m.bin'],
  ['../m.bin', './b/../m.bin', 'm.bin', 'top/m.bin'],
  ['C:\\old\\a\\m.bin', 'C:\\old\\b\\m.bin', 'top/a/m.bin', 'top/b/m.bin'],
  ['m.bin', 'M.bin', 'top/m.bin', 'top/M.bin'],
  ['a+b.bin', 'a%20b.bin', 'top/a+b.bin', 'top/a b.bin'],
  ['a%20b.bin', 'a%2520b.bin', 'top/a b.bin', 'top/a%20b.bin'],
])('%s and %s are told apart', async (positionsUri, indicesUri, positions, indices) => {
  const model = await load({
    [indices]: indexBytes,
    [positions]: positionBytes,
    'top/a.gltf': splitGltf(positionsUri, indicesUri),
  });
  expectBracket(model);
  expect(model).toMatchObject({ name: 'a.gltf', warnings: [] });
});

test('of a folder, the outermost model is drawn with its own companions', async () => {
  const older = { 'old/a.gltf': gltf('équerre.bin'), 'old/équerre.bin': 'old' };
  expectBracket(await load({ ...older, ...withNamesakes }));
});

test.each([
  [{ 'a/m.bin': positionBytes }, '"b/m.bin" is missing'],
  [{ 'm.bin': positionBytes }, 'cannot be told from another of the same name'],
  [{ 'a/m.bin': positionBytes, 'old/m.bin': indexBytes, 'old/b.gltf': '' }, '"b/m.bin" is missing'],
])('no file stands in for another of its name (%#)', async (files, cause) => {
  const loading = load({ 'a.gltf': splitGltf('a/m.bin', 'b/m.bin'), ...files });
  await expect(loading).rejects.toThrow(cause);
});

test('of two files that fit equally well, neither is guessed', async () => {
  const files = { 'a.gltf': gltf('m.bin'), 'x/m.bin': gltfBuffer, 'y/m.bin': gltfBuffer };
  await expect(load(files)).rejects.toThrow('"m.bin" cannot be told from another');
});

const [red, blue] = ['newmtl one\nKd 1 0 0\n', 'newmtl two\nKd 0 0 1\n'];
const twoParts = (start: string, middle = 'usemtl two') =>
  `${start}\nusemtl one\n${obj().replace(/f.*\n$/, `${middle}\n$&`)}`;

test.each([
  ['mtllib a.mtl\nmtllib b.mtl', 'a.mtl', 'b.mtl'],
  ['mtllib a.mtl b.MTL #both', 'a.mtl', 'b.mtl'],
  ['mtllib my a.mtl my b.mtl', 'my a.mtl', 'my b.mtl'],
  ['mtllib "my a.mtl" "my b.mtl"', 'my a.mtl', 'my b.mtl'],
  ['mtllib part # 1.mtl\nmtllib #2.mtl', 'part # 1.mtl', '#2.mtl'],
  ['mtllib a%20b.mtl\nmtllib a b.mtl', 'a%20b.mtl', 'a b.mtl'],
  ['mtllib a%20b.mtl\nmtllib a.mtl copy.mtl', 'a b.mtl', 'a.mtl copy.mtl'],
  ['mtllib .\\x\\m.mtl ./y/m.mtl', 'x/m.mtl', 'y/m.mtl'],
])('%j finds both libraries', async (statements, first, second) => {
  const model = await load({ 'a.obj': twoParts(statements), [first]: red, [second]: blue });
  expect([distinctColors(model.colors), model.warnings]).toEqual([['1,0,0', '0,0,1'], []]);
});

test('a material comes from the nearest library above its use', async () => {
  const model = await load({
    'a.obj': twoParts('mtllib a.mtl', 'mtllib b.mtl\nusemtl one'),
    'a.mtl': red,
    'b.mtl': blue.replace('two', 'one'),
  });
  expect(distinctColors(model.colors)).toEqual(['1,0,0', '0,0,1']);
});

test('a library that was renamed with its model is found, with a warning', async () => {
  const model = await load({ 'new.obj': twoParts('mtllib old.mtl'), 'new.mtl': red + blue });
  expect(distinctColors(model.colors)).toEqual(['1,0,0', '0,0,1']);
  expect(model.warnings).toEqual([expect.stringMatching(/"old.mtl" is missing, so "new.mtl"/)]);
});
