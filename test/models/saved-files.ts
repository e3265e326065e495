// The bracket as people's files have it, for the tests that draw: a drop, and the render command.
// Each set of files starts with its model. test/unit/models tries many more, without a picture.
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { writeWithFolders } from '../../tools/write-with-folders.js';
import * as bracket from './bracket.js';

/** Contents by name. A number is a length, and makes a file of zeros that takes no disk. */
export type Files = Record<string, string | Uint8Array | number>;

const { gltf, gltfBuffer, obj } = bracket;
const fixture = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));
const fromWindows = (text: string) =>
  Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n').replaceAll(' ', '\t')}`, 'utf16le');
const negativeIndices = obj().replace(/^f.*/gm, (line) =>
  line.replace(/\d+/g, (index) => String(Number(index) - 13)),
);

function damagedDraco(): Buffer {
  const file = fixture('bracket-draco.glb');
  return file.fill(0xff, file.indexOf('DRACO') + 11);
}

export const clean: Files = { 'clean.obj': obj() };

/** Each must give the picture of `clean`. */
export const sameAsClean: Files[] = [
  { 'Équerre n° 1.OBJ': fromWindows(`# A comment\n${negativeIndices}`) },
  { 'marked.ply': `\ufeff${bracket.textPly()}` },
  { 'little-endian.ply': bracket.binaryPly('little') },
  { 'big-endian.ply': bracket.binaryPly('big') },
  { 'text.STL': fromWindows(bracket.textStl()).swap16() },
  { 'binary.stl': bracket.binaryStl('solid bracket') },
  {
    'with buffer.gltf': fromWindows(gltf('mon%20%C3%A9querre.bin')),
    'mon équerre.bin': gltfBuffer,
  },
  {
    'two buffers.gltf': bracket.splitGltf('part%20%231.bin', 'a+b%25.bin'),
    'part #1.bin': bracket.positionBytes,
    'a+b%.bin': bracket.indexBytes,
  },
  { 'draco.glb': fixture('bracket-draco.glb') },
  { 'meshopt.glb': fixture('bracket-meshopt.glb') },
];

/** Only their folders tell its companions apart. */
export const withNamesakes: Files = {
  'mon équerre.GLTF': bracket.splitGltf('mesh%20data/%C3%A9querre.bin', 'faces/équerre.bin'),
  'Mesh Data/équerre.BIN': bracket.positionBytes,
  'faces/équerre.bin': bracket.indexBytes,
};

/** Each with what its message must say. */
export const refused: [Files, string][] = [
  [{ 'empty.stl': '' }, 'It is empty'],
  [{ 'cut.ply': bracket.binaryPly('big').subarray(0, -9) }, 'It is truncated'],
  [{ 'oversized.obj': 600e6 }, 'too large: 600 MB'],
  [{ 'alone.gltf': gltf('lost.bin') }, '"lost.bin" is missing'],
  [{ 'damaged.glb': damagedDraco() }, 'Draco data is damaged'],
];

export const modelName = (files: Files) => Object.keys(files)[0];

/** Returns the paths. */
export function save(folder: string, files: Files): string[] {
  return Object.entries(files).map(([name, contents]) => {
    const path = join(folder, name);
    writeWithFolders(path, typeof contents === 'number' ? '' : contents);
    if (typeof contents === 'number') truncateSync(path, contents);
    return path;
  });
}
