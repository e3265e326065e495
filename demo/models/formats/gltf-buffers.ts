import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { findCompanion, missingCompanion } from '../companions.js';
import { formatCount, readBytes } from '../limits.js';
import type { Source } from '../model.js';
import type { GltfDocument } from './gltf-document.js';

export const isDataUri = (uri: string): boolean => /^data:/i.test(uri);

async function readUri(uri: string, source: Source): Promise<[Uint8Array<ArrayBuffer>, string]> {
  if (isDataUri(uri)) {
    const response = await fetch(uri).catch((cause: unknown) => {
      throw new Error('It is damaged: an embedded buffer is not valid base64.', { cause });
    });
    return [new Uint8Array(await response.arrayBuffer()), 'An embedded buffer'];
  }
  const file = await findCompanion(source.findFile, uri);
  if (!file) throw new Error(`${missingCompanion(uri)}. It must come with the model.`);
  const subject = `Its companion file "${file.name}"`;
  return [await readBytes(file, subject), subject];
}

async function readBuffer(
  { json, body }: GltfDocument,
  index: number,
  source: Source,
): Promise<ArrayBuffer> {
  const buffer = json.buffers?.[index];
  if (!buffer) throw new Error(`It refers to buffer ${index}, which it lacks.`);
  const [bytes = new Uint8Array(), subject] =
    buffer.uri === undefined ? [body, 'Its binary chunk'] : await readUri(buffer.uri, source);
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
  source: Source,
): GLTFLoaderPlugin {
  parser.loadBuffer = (index) => readBuffer(document, index, source);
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
