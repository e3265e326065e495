import { decodeText } from '../decode-text.js';
import type { RawMesh } from '../raw-mesh.js';
import type { Source } from '../model.js';
import { readGltf } from './gltf.js';
import { readObj } from './obj.js';
import { readPly } from './ply.js';
import { readStl } from './stl.js';

type Reader = (source: Source) => RawMesh | Promise<RawMesh>;

const readersByExtension = new Map<string, Reader>([
  ['gltf', readGltf],
  ['glb', readGltf],
  ['obj', readObj],
  ['ply', readPly],
  ['stl', readStl],
]);

const readersBySignature: [RegExp, Reader][] = [
  [/^(glTF[^ -~]|\s*\{\s*")/, readGltf],
  [/^\s*ply\s+(format|comment)\s/i, readPly],
  [/^\s*solid\b.*\s+facet\s/i, readStl],
];

/** What people get in place of a model when a download or a checkout goes wrong. */
const impostors: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer. Fetch the file with "git lfs pull"'],
  [/^\s*<(!doctype html|html)/i, 'a web page. Download the raw file'],
  [/^(PK\p{Cc}{2}|\p{Cc}[‹\x8b]\p{Cc})/u, 'a compressed archive. Unpack it first'],
];

const extensions = [...readersByExtension.keys()].map((extension) => `.${extension}`);

export function readerByName(name: string): Reader | undefined {
  return readersByExtension.get(/\.(\w+)\s*$/.exec(name)?.[1]?.toLowerCase() ?? '');
}

/** A file's own signature counts for more than its name. */
export function chooseReader(name: string, bytes: Uint8Array): Reader {
  const start = decodeText(bytes.subarray(0, 512));
  if (bytes.length <= 512 && start.trim() === '') throw new Error('It is empty.');
  const impostor = impostors.find(([signature]) => signature.test(start));
  if (impostor) throw new Error(`It is not a model but ${impostor[1]}.`);
  const reader =
    readersBySignature.find(([signature]) => signature.test(start))?.[1] ?? readerByName(name);
  if (reader) return reader;
  if (/\.(bin|mtl)$/i.test(name)) throw new Error('It is a companion file. Give its model too.');
  throw new Error(`Its format is not supported. Use one of ${extensions.join(', ')}.`);
}
