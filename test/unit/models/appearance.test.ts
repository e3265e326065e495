import { expect, test } from 'vitest';
import { obj, textPly } from '../../models/bracket.js';
import { expectBracket, load, measure, triple } from '../../models/measure.js';

const colored = `mtllib my colours.mtl\n${obj()
  .replace('f', 'usemtl Material #2\nf')
  .replace(/f.*\n$/, 'usemtl Material #3\n$&')}`;

function distinctColors(colors: Float32Array | undefined): string[] {
  const all = Array.from({ length: colors!.length / 3 }, (_, at) => triple(colors!, at).join());
  return [...new Set(all)];
}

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

test('a point cloud is drawn as a closed bead at each point', async () => {
  const model = await load({ 'a.ply': textPly([]) });
  expect(model.indices).toHaveLength(12 * 8 * 3);
  expect(measure(model).volume).toBeGreaterThan(0);
  expect(model.warnings).toEqual([expect.stringContaining('12 vertices are drawn as points')]);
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
