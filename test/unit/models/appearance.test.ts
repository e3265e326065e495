import { expect, test } from 'vitest';
import { modelGeometry } from '../../../common/scene/model-geometry.js';
import { obj, textPly } from '../../models/bracket.js';
import { distinctColors, expectBracket, load, triple } from '../../models/measure.js';

const colored = `mtllib my colours.mtl\n${obj()
  .replace('f', 'usemtl Material #2\nf')
  .replace(/f.*\n$/, 'usemtl Material #3\n$&')}`;

test('an OBJ takes its colours from its MTL', async () => {
  const library =
    '\ufeffnewmtl Material #2\r\n\tKd\t1 0 0\r\nnewmtl Material #3\r\nKd 0 0 1 # blue\r\n';
  const model = await load({ 'My Colours.MTL': library, 'a.obj': colored });
  expect(distinctColors(model.colors)).toEqual(['1,0,0', '0,0,1']);
  expect(model.warnings).toEqual([]);
});

test('without its MTL it is drawn, and the file is named', async () => {
  const model = await load({ 'a.obj': colored });
  expectBracket(model);
  expect(model.warnings).toEqual([expect.stringContaining('"my colours.mtl" is missing')]);
});

test('an empty MTL is named', async () => {
  const { warnings } = await load({ 'a.obj': colored, 'my colours.mtl': '' });
  expect(warnings).toEqual([expect.stringContaining('"my colours.mtl" is empty')]);
});

test('PLY colours are sRGB', async () => {
  const text = textPly()
    .replace('float z', 'float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue')
    .replace(/^\d \d \d$/gm, '$& 255 188 0');
  const { colors } = await load({ 'a.ply': text });
  expect(triple(colors!, 0)).toEqual([1, expect.closeTo(0.5, 2), 0]);
});

const painted = (library: string, use = 'paint') =>
  load({ 'a.obj': `mtllib a.mtl\nusemtl ${use}\n${obj()}`, 'a.mtl': library });

test.each([
  ['newmtl paint\nKd 1\n', 'paint', '1,1,1'],
  ['NEWMTL paint\nKD 1,0 0,0 0,0\n', 'paint', '1,0,0'],
  ['newmtl paint\nKd 255 0 0 #red\n', 'paint', '1,0,0'],
  ['newmtl paint\nKd 1 0 0\n', 'paint #body', '1,0,0'],
  ['newmtl paint # red\nKd 1 0 0\n', 'paint # body', '1,0,0'],
  ['newmtl "Café noir"\nKd 1 0 0\n', 'CAFE\u0301 noir', '1,0,0'],
  ['newmtl Mat # 1\nKd 1 0 0\nnewmtl Mat # 2\nKd 0 1 0\n', 'Mat # 1', '1,0,0'],
  ['newmtl __proto__\nKd 1 0 0\n', '__proto__', '1,0,0'],
  ['newmtl a\nmap_Ks C:\\maps\\\nKd 1 0 0\n', 'a', '1,0,0'],
])('the library %j gives %j its colour', async (library, use, color) => {
  const model = await painted(library, use);
  expect([distinctColors(model.colors), model.warnings]).toEqual([[color], []]);
});

test.each([
  ['newmtl paint #2\nKd 1 0 0\n', 'No MTL file defines its material "paint".'],
  ['newmtl other\nKd 1 0 0\n', 'No MTL file defines its material "paint".'],
  ['newmtl paint\nKd spectral a.rfl\n', 'no RGB colour in line 2'],
])('a material that %j leaves without a colour is named', async (library, warning) => {
  expect(await painted(library)).toMatchObject({
    colors: undefined,
    warnings: [expect.stringContaining(warning)],
  });
});

test('dark colours are drawn brighter, in their order and hue, and bright ones as they are', async () => {
  const drawn = async (diffuse: string) =>
    triple(modelGeometry(await painted(`newmtl paint\nKd ${diffuse}\n`)).colors!, 0);
  const colors = await Promise.all(
    ['0 0 0', '.1 .1 .1', '.3 .3 .3', '0 0 .3', '.2 0 0'].map(drawn),
  );
  // In full shade, scene.wgsl shows sqrt(0.08 * level), and the background's mean is 0.084.
  for (const [red, green, blue] of colors) {
    expect(Math.sqrt((0.08 * (red + green + blue)) / 3)).toBeGreaterThan(0.12);
  }
  const [black, coal, slate, navy] = colors;
  expect(coal[0]).toBeGreaterThan(black[0]);
  expect(slate[0]).toBeGreaterThan(coal[0]);
  expect(navy[2]).toBeGreaterThan(1.5 * navy[0]);
  expect(await drawn('1 1 1')).toEqual([1, 1, 1]);
  expect(await drawn('0 0 1')).toEqual([0.04, 0.04, 1].map((level) => expect.closeTo(level, 5)));
});

test('a cylinder is smooth around, and sharp at its rims', async () => {
  const ring = [...Array(16).keys()];
  const points = [1, -1].flatMap((z) =>
    ring.map((at) => [Math.cos((at * Math.PI) / 8), Math.sin((at * Math.PI) / 8), z]),
  );
  const sides = ring.map((at) => [at, at + 16, ((at + 1) % 16) + 16, (at + 1) % 16]);
  const { positions, normals } = await load({
    'a.obj': obj(points, [...sides, ring, ring.map((at) => 31 - at)]),
  });
  expect(positions).toHaveLength(64 * 3);
  for (let vertex = 0; vertex < 64; vertex++) {
    const [x, y, z] = triple(positions, vertex).map((value) => value * Math.SQRT2);
    const expected = vertex < 32 ? [x, y, 0] : [0, 0, z];
    expect(triple(normals, vertex)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  }
});

test('of several models the first is drawn, and the user is told', async () => {
  const model = await load({
    '._a.obj': '\0',
    'notes.txt': 'a',
    'a.obj': obj(),
    'b.ply': textPly(),
  });
  expect(model).toMatchObject({
    name: 'a.obj',
    warnings: ['Only the first of 2 models is drawn.'],
  });
});
