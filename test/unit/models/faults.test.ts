import { expect, test } from 'vitest';
import { loadModel } from '../../../common/models/load-model.js';
import * as bracket from '../../models/bracket.js';
import { expectBracket, load, type Contents } from '../../models/measure.js';

const { glb, gltf, obj, polygons, vertices } = bracket;

test.each<[string, Contents]>([
  ['a.obj', obj()],
  ['text.ply', bracket.textPly()],
  ['binary.ply', bracket.binaryPly('big')],
  ['text.stl', bracket.textStl()],
  ['binary.stl', bracket.binaryStl('solid')],
  ['a.gltf', gltf(bracket.dataUri(bracket.gltfBuffer))],
  ['a.glb', glb()],
])('%s, cut at any byte, is said to be truncated', async (name, contents) => {
  for (let length = 1; length < contents.length - 1; length++) {
    const start = contents.slice(0, length);
    // Whole lines of an OBJ, whose faces use every vertex, are a valid file.
    if (name === 'a.obj' && /^f.*^f.*\n$/ms.test(start as string)) continue;
    // So are its vertices alone.
    if (name === 'a.obj' && /^(v.*\n)+$/.test(start as string)) continue;
    const said = await load({ [name]: start }).then(({ warnings }) => warnings.join(), String);
    expect(said, `at ${length}`).toContain('truncated');
  }
});

const accessors = JSON.parse(gltf(undefined)).accessors;
const farTriangle = [
  [1e9, 0, 0],
  [1e9, 1, 0],
  [1e9, 0, 1],
];

test.each<[string, Contents, string]>([
  ['a.glb', '', 'It is empty.'],
  ['a.obj', '\ufeff \r\n', 'It is empty.'],
  ['a.fbx', 'Kaydara', 'Use one of .gltf, .glb, .obj, .ply, .stl'],
  ['a.obj', '# Blender\nmtllib a.mtl\n', 'no "v" line'],
  ['a.gltf', gltf(undefined), 'buffer 0 has no "uri"'],
  ['a.bin', bracket.gltfBuffer, 'a companion file'],
  ['a.glb', glb({ accessors: [{ ...accessors[0], byteOffset: '0' }] }), 'byteOffset is "0"'],
  ['a.glb', 'version https://git-lfs.github.com/spec/v1', 'Git LFS pointer'],
  ['a.obj', '<!DOCTYPE html>', 'web page'],
  ['a.ply.gz', Uint8Array.of(0x1f, 0x8b, 8, 0, 1), 'compressed archive'],
  [
    'a.obj',
    `${obj()}f 1 2 13\n`,
    'Line 21, "f 1 2 13", refers to vertex 13, but there are only 12',
  ],
  ['a.obj', `${obj()}f 0 1 2\n`, '"0" in place of an index from 1'],
  ['a.obj', `${obj()}f 1 2 -13\n`, 'beyond the first vertex'],
  ['a.obj', `v 1 two 3\n${obj()}`, '"two" in place of a number'],
  ['a.obj', obj(vertices, [[0, 0, 1]]), 'no area'],
  ['a.obj', obj(vertices.map(() => [NaN, 0, 0])), 'NaN'],
  ['a.obj', obj([...vertices, ...farTriangle], [...polygons, [12, 13, 14]]), 'too small to see'],
  ['a.ply', bracket.textPly([[0, 1, 12]]), 'Face 0 refers to vertex 12'],
  ['a.ply', bracket.textPly().replace('vertex 12', 'vertex 4000000000'), 'too large'],
  ['a.ply', bracket.textPly().replace('float x', 'half x'), 'unknown type "half"'],
  ['a.stl', 'solid a\nendsolid a\n', 'nothing to draw'],
  ['a.gltf', '{"asset": oops}', 'not valid JSON'],
  ['a.gltf', gltf('a.bin'), 'companion file "a.bin" is missing'],
  ['a.glb', glb({ asset: { version: '1.0' } }), 'only glTF 2'],
  [
    'a.glb',
    glb({ extensionsRequired: ['EXT_new_shapes'] }),
    'requires the extension EXT_new_shapes',
  ],
  ['a.glb', glb({ nodes: [{ mesh: 0, children: [0] }] }), 'its own ancestor'],
  ['a.glb', glb({ nodes: [{ mesh: 0, scale: [1, NaN, 1] }] }), 'nodes[0].scale has null'],
  ['a.glb', glb({ nodes: [{}] }), 'nothing to draw'],
  ['a.glb', glb({ nodes: [{ mesh: 7 }] }), 'damaged'],
  [
    'a.glb',
    glb({ accessors: [{ ...accessors[0], count: 11 }, accessors[1]] }),
    'refers to vertex 11',
  ],
  ['a.glb', glb({ accessors: [{ ...accessors[0], count: 13 }, accessors[1]] }), 'does not fit'],
  ['a.glb', glb({ accessors: [{ ...accessors[0], count: 1e9 }, accessors[1]] }), 'too large'],
])('%s is refused (%#)', async (name, contents, cause) => {
  const message = await load({ [name]: contents }).then(() => '', String);
  expect(message).toContain(`Cannot load "${name}". `);
  expect(message).toContain(cause);
});

test.each([
  bracket.textPly().replace('face 8', 'face 7'),
  bracket.binaryPly('big', (header) => header.replace('face 8', 'face 7')),
])('a PLY that holds more than its header declares gets a warning (%#)', async (contents) => {
  expect((await load({ 'a.ply': contents })).warnings).toEqual([
    expect.stringContaining('more than its header declares'),
  ]);
});

test('a binary STL that holds more than it declares gets a warning', async () => {
  const file = bracket.binaryStl();
  file.writeUInt32LE(12, 80);
  expect((await load({ 'a.stl': file })).warnings).toEqual([
    expect.stringContaining('declares 12 triangles and holds more'),
  ]);
});

test.each([
  ['a.obj', `${obj()}f 1 8\n`, '1, the first at line 21'],
  ['a.obj', obj().replace('f', 'f\nf 3/1/1\nf -1 -2\nf'), '3, the first at line 13'],
  ['a.ply', bracket.textPly([...polygons, [0, 7], []]), '2, the first at "face" row 9'],
  [
    'a.stl',
    bracket.textStl().replace('facet', 'facet\nvertex 9 9 9\nendfacet\nfacet'),
    '1, the first at line 4',
  ],
])('a face of too few corners in %s vanishes alone (%#)', async (name, contents, which) => {
  const model = await load({ [name]: contents });
  expectBracket(model);
  expect(model.warnings).toEqual([`Faces with fewer than three corners are left out: ${which}.`]);
});

test('among files with no model, the message is about the one that is no companion', async () => {
  const files = { '.DS_Store': 'a', 'a.mtl': 'a', 'a.png': 'a', 'a.fbx': 'Kaydara' };
  await expect(load(files)).rejects.toThrow('"a.fbx". Its format is not supported');
});

test('vertices of no face do not count in the framing', async () => {
  expectBracket(await load({ 'a.obj': `${obj()}v 1e6 0 0\nv nan 0 0\n` }));
});

test('a truncated companion is named', async () => {
  const files = { 'a.gltf': gltf('a.bin'), 'a.bin': bracket.gltfBuffer.subarray(0, 200) };
  await expect(load(files)).rejects.toThrow('"a.bin" is truncated: it holds 200 of 264 bytes');
});

test('an oversized file is refused by its size alone', async () => {
  const file = Object.defineProperty(new File([obj()], 'a.obj'), 'size', { value: 501e6 });
  await expect(loadModel([file])).rejects.toThrow('too large: 501 MB, and the limit is 500 MB');
});

test.each(['nan', '-1.#IND00', 'inf', '1e999'])('a face with %s vanishes alone', async (word) => {
  const model = await load({ 'a.obj': `${obj()}v 9 ${word} 9\nf 1 2 13\n` });
  expectBracket(model);
  expect(model.warnings).toEqual([expect.stringMatching(/NaN or infinite.*: 1\./)]);
});
