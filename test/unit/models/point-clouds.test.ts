import { expect, test } from 'vitest';
import { bytesOf, dataUri, gltf, obj, textPly, vertices } from '../../models/bracket.js';
import { distinctColors, load, measure, type Contents } from '../../models/measure.js';

// The first point is nearly black, so that alone it does not show the scale of the levels.
const colors = vertices.map((_, at) => (at === 0 ? [1, 1, 0] : [255, 20 * at, 0]));
const normals = vertices.map((_, at) => (at % 2 ? [0, 0.6, -0.8] : [1, 0, 0]));
const scaled = (factor: number) => colors.map((color) => color.map((level) => level * factor));
const rows = (...columns: number[][][]) =>
  vertices.map((point, at) => [...point, ...columns.flatMap((column) => column[at])]);

function ply(properties: string[], values: number[][], format = 'ascii'): Buffer {
  const header = [
    ...['ply', `format ${format} 1.0`, 'element vertex 12'],
    ...['float x y z', ...properties].flatMap((group) => {
      const [type, ...names] = group.split(' ');
      return names.map((name) => `property ${type} ${name}`);
    }),
    'end_header\n',
  ];
  return Buffer.concat([
    Buffer.from(header.join('\n')),
    format === 'ascii'
      ? Buffer.from(values.map((row) => `${row.join(' ')} \n`).join(''))
      : bytesOf(new Float32Array(values.flat())),
  ]);
}

function gltfPoints(): string {
  const linear = scaled(1 / 255)
    .flat()
    .map((level) => (level < 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
  const bytes = bytesOf(new Float32Array([...vertices.flat(), ...normals.flat(), ...linear]));
  const accessor = JSON.parse(gltf(undefined)).accessors[0];
  return gltf(undefined, {
    meshes: [{ primitives: [{ attributes: { POSITION: 0, NORMAL: 1, COLOR_0: 2 }, mode: 0 }] }],
    accessors: [0, 144, 288].map((byteOffset) => ({ ...accessor, byteOffset })),
    bufferViews: [{ buffer: 0, byteLength: 432 }],
    buffers: [{ uri: dataUri(bytes), byteLength: 432 }],
  });
}

const plain = await load({ 'a.ply': textPly([]) });
const colored = await load({ 'a.ply': ply(['uchar red green blue'], rows(colors)) });
const warnings = ['It has no faces, so its 12 vertices are drawn as points.'];

test('a point cloud is drawn as a closed bead at each point', () => {
  expect(plain.indices).toHaveLength(12 * 8 * 3);
  expect(measure(plain).volume).toBeGreaterThan(0);
  const [first, ...others] = distinctColors(colored.colors);
  expect(first.split(',').map(Number)).toEqual(
    [1, 1, 0].map((level) => expect.closeTo(level / 255 / 12.92, 6)),
  );
  expect(others).toHaveLength(11);
});

test.each<[string, Contents]>([
  ['bare.obj', obj(vertices, [])],
  ['vn.obj', obj(vertices, []).replace(/^v/gm, 'vn 0 0 1\nv')],
  ['p.obj', `${obj(vertices, [])}p 1 2 3 4 5 6 7 8 9 10 11 12\n`],
  ['normals.obj', obj(rows(normals), [])],
  ['normals.ply', ply(['float nx ny nz'], rows(normals))],
])('%s gives the points', async (name, contents) => {
  expect(await load({ [name]: contents })).toEqual({ ...plain, name, warnings });
});

const harmonics = scaled(1 / 255).map((color) => color.map((level) => (level - 0.5) / 0.28209479));

test.each<[string, Contents]>([
  ['fractions.obj', obj(rows(scaled(1 / 255)), [])],
  ['bytes.obj', obj(rows(colors), [])],
  ['normals first.obj', obj(rows(normals, colors), [])],
  ['normals last.obj', obj(rows(colors, normals), [])],
  ['normals.ply', ply(['float nx ny nz', 'uchar red green blue'], rows(normals, colors))],
  ['fractions.ply', ply(['double r g b'], rows(scaled(1 / 255)))],
  ['bytes as floats.ply', ply(['float red green blue'], rows(colors), 'binary_little_endian')],
  ['bytes as shorts.ply', ply(['ushort red green blue'], rows(colors))],
  ['shorts.ply', ply(['ushort red green blue'], rows(scaled(257)))],
  ['splats.ply', ply(['float f_dc_0 f_dc_1 f_dc_2'], rows(harmonics))],
  ['a.gltf', gltfPoints()],
])('%s gives the points in their colours', async (name, contents) => {
  expect(await load({ [name]: contents })).toEqual({ ...colored, name, warnings });
});
