import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as bracket from '../../models/bracket.js';
import { expectBracket, load, type Contents } from '../../models/measure.js';

const { obj, polygons, vertices } = bracket;
const texts = {
  'a.obj': obj(),
  'a.ply': bracket.textPly(),
  'a.stl': bracket.textStl(),
  'a.gltf': bracket.gltf(bracket.dataUri(bracket.gltfBuffer)),
};
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const savedAs: Record<string, (text: string) => Contents> = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'in UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'in UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'in UTF-16 with no mark': utf16,
  'in UTF-32': (text) =>
    bracket.bytesOf(Uint32Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0))),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with tabs': (text) => text.replaceAll(' ', '\t'),
  'with indents and empty lines': (text) => `\n${text.replaceAll('\n', ' \n\n  ')}`,
  'with no last line break': (text) => text.trimEnd(),
  'with padding': (text) => `${text}\x1a\0\0`,
};

describe.each(Object.entries(texts))('%s', (name, text) => {
  test.each(Object.entries(savedAs))('%s', async (_, save) => {
    expectBracket(await load({ [name]: save(text) }));
  });
});

const moved = (move: (value: number) => number) => obj(vertices.map((point) => point.map(move)));
const editFaces = (edit: (index: number) => string) =>
  obj().replace(/^f.*/gm, (line) => line.replace(/\d+/g, (index) => edit(Number(index))));
const strips = bracket.triangles.map((triangle) => [...triangle, -1]).flat();

test.each<[string, Contents]>([
  ['Équerre n° 1.OBJ', obj()],
  ['comments.obj', `# C:\\models\\\n${obj().replaceAll('\n', ' # 1 2 3\n')}`],
  ['code page.obj', Buffer.from(`o équerre\n${obj()}`, 'latin1')],
  ['continued lines.obj', obj().replace(/(\d) /g, '$1\\\r\n')],
  ['negative indices.obj', editFaces((index) => `${index - 13}`)],
  ['zero normals.obj', `vn 0 0 0\nvt 0 0\n${editFaces((index) => `${index}/1/1`)}`],
  ['decimal commas.obj', moved((value) => value / 4).replaceAll('.', ',')],
  ['far off.obj', moved((value) => value + 6.4e9)],
  ['tiny.obj', moved((value) => value * 1e-30)],
  ['huge.obj', moved((value) => value * 1e45)],
  ['degenerate face.obj', obj([...vertices, [1e6, 0, 0]], [...polygons, [0, 12, 12]])],
  [
    'repeated corner.obj',
    obj(
      vertices,
      polygons.map((face) => [...face, face[0]]),
    ),
  ],
  ['loose edge.obj', `${obj()}l 1 2\n`],
  [
    'inward.obj',
    obj(
      vertices,
      polygons.map((face) => face.toReversed()),
    ),
  ],
  [
    'mixed winding.obj',
    obj(
      vertices,
      polygons.map((face, at) => (at % 3 ? face : face.toReversed())),
    ),
  ],
  [
    'comments.ply',
    bracket.textPly().replace('element', 'comment end_header é\nobj_info a\nelement'),
  ],
  ['path.obj', `o C:\\scans\\\n${obj()}`],
  ['path.ply', bracket.textPly().replace('element', 'comment C:\\scans\\\nelement')],
  ['one line.ply', bracket.textPly().replace(/(?<=^\d.*)\n(?=\d)/gm, ' ')],
  ['a value a line.ply', bracket.textPly().replace(/(?<=^\d.*) /gm, '\n')],
  ['padded name.stl', bracket.textStl().replace('bracket', 'bracket\0\0\0')],
  ['fortran.stl', bracket.textStl().replace(/\d/g, '0.$&D+01')],
  ['strips.ply', bracket.textPly([strips]).replace('face', 'tristrips')],
  ['little.ply', bracket.binaryPly('little')],
  ['big.PLY', bracket.binaryPly('big')],
  ['crlf header.ply', bracket.binaryPly('big', (header) => header.replaceAll('\n', '\r\n'))],
  ['marked header.ply', bracket.binaryPly('little', (header) => `\ufeff${header}`)],
  ['upper case.STL', bracket.textStl().toUpperCase()],
  ['two solids.stl', bracket.textStl().replace('endfacet', 'endfacet\nendsolid\nsolid vertex')],
  ['binary.stl', bracket.binaryStl()],
  ['binary solid.stl', bracket.binaryStl('solid bracket')],
  ['padded solid.stl', Buffer.concat([bracket.binaryStl('solid bracket'), Buffer.from('\r\n')])],
  ['a.glb', bracket.glb()],
  ['misnamed.obj', bracket.glb()],
  ['no extension', bracket.textPly()],
  ['meshopt.glb', readFileSync('test/models/files/bracket-meshopt.glb')],
])('%s', async (name, contents) => {
  const model = await load({ [name]: contents });
  expectBracket(model);
  expect(model).toMatchObject({ name, colors: undefined, warnings: [] });
});
