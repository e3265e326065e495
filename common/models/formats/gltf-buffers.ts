import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import type { Companion } from '../companions.js';
import { formatCount, readBytes } from '../limits.js';
import type { GltfDocument } from './gltf-document.js';

/** By URI. */
type Companions = Map<string, Companion>;

const isDataUri = (uri: string): boolean => /^data:/i.test(uri);

/** The URIs that name a file, and do not hold the data themselves. */
export function fileUris(items: { uri?: string }[]): string[] {
  return items.flatMap((item) => {
    const uri: unknown = item?.uri;
    return typeof uri === 'string' && !isDataUri(uri) ? [uri] : [];
  });
}

export async function readDataUri(uri: string): Promise<Uint8Array<ArrayBuffer>> {
  if (!isDataUri(uri)) throw new Error('It is no data URI.');
  return new Uint8Array(await (await fetch(uri)).arrayBuffer());
}

async function readUri(
  uri: string,
  companions: Companions,
): Promise<[Uint8Array<ArrayBuffer>, string]> {
  if (isDataUri(uri)) {
    const bytes = await readDataUri(uri).catch((cause: unknown) => {
      throw new Error('It is damaged: an embedded buffer is not valid base64.', { cause });
    });
    return [bytes, 'An embedded buffer'];
  }
  const found = companions.get(uri);
  if (typeof found !== 'object')
    throw new Error(`${found}. Give the model with all its files, in their folders.`);
  const subject = `Its companion file "${found.file.name}"`;
  return [await readBytes(found.file, subject), subject];
}

async function readBuffer(
  { json, body }: GltfDocument,
  index: number,
  companions: Companions,
): Promise<ArrayBuffer> {
  const buffer = json.buffers?.[index];
  if (!buffer) throw new Error(`It refers to buffer ${index}, which it lacks.`);
  if (
    buffer.uri === undefined &&
    (!body || json.buffers?.slice(0, index).some(({ uri }) => uri === undefined))
  ) {
    throw new Error(`It is damaged: buffer ${index} has no "uri", and no binary chunk of a GLB.`);
  }
  const [bytes = new Uint8Array(), subject] =
    buffer.uri === undefined ? [body, 'Its binary chunk'] : await readUri(buffer.uri, companions);
  if (bytes.length < buffer.byteLength) {
    const [present, declared] = [bytes.length, buffer.byteLength].map(formatCount);
    throw new Error(`${subject} is truncated: it holds ${present} of ${declared} bytes.`);
  }
  return bytes.slice().buffer;
}

/** Gives the loader its bytes from the user's files, in place of the requests that it would make. */
export function bufferPlugin(
  parser: GLTFParser,
  document: GltfDocument,
  companions: Companions,
): GLTFLoaderPlugin {
  parser.loadBuffer = (index) => readBuffer(document, index, companions);
  return {
    name: 'buffers',
    async loadBufferView(index) {
      const view = document.json.bufferViews?.[index];
      if (!view) throw new Error(`It refers to buffer view ${index}, which it lacks.`);
      const { byteOffset = 0, byteLength, byteStride = 0 } = view;
      const buffer = (await parser.getDependency('buffer', view.buffer)) as ArrayBuffer;
      if (byteOffset + byteLength > buffer.byteLength) {
        throw new Error(`It is damaged: buffer view ${index} runs past the end of its buffer.`);
      }
      // The loader takes whole strides, although glTF lets the last one end with its element.
      const padded = new Uint8Array(Math.ceil(byteLength / (byteStride || 1)) * (byteStride || 1));
      padded.set(new Uint8Array(buffer, byteOffset, byteLength));
      return padded.buffer;
    },
  };
}
