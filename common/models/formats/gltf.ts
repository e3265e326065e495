import { LoadingManager, type Object3D } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { findCompanions } from '../companions.js';
import type { RawMesh } from '../raw-mesh.js';
import type { Source } from '../model.js';
import { bufferPlugin, fileUris } from './gltf-buffers.js';
import { readDocument, type GltfDocument, type GltfJson } from './gltf-document.js';
import { checkRequiredExtensions } from './gltf-extensions.js';
import { flattenScene } from './gltf-scene.js';
import { visiblePart } from './gltf-visible.js';

async function warnOfTextures({ images = [] }: GltfJson, source: Source): Promise<void> {
  if (images.length > 0) source.warn('Its textures are not drawn.');
  const companions = await findCompanions(source.findFiles, fileUris(images), 'uri');
  const [first, ...others] = [...companions.values()].filter((found) => typeof found === 'string');
  if (first === undefined) return;
  source.warn(
    others.length > 0 ? `${first}. Other images not found: ${others.length}.` : `${first}.`,
  );
}

/** The loader trusts its input, so a damaged file fails somewhere inside it. */
function explain(cause: unknown): Error {
  if (!(cause instanceof Error)) return new Error('Its Draco data is damaged.', { cause });
  if (cause instanceof RangeError) {
    return new Error('It is damaged: an accessor does not fit its buffer view.', { cause });
  }
  if (cause instanceof TypeError) {
    return new Error(`It is damaged: a glTF member is missing or wrong (${cause.message}).`, {
      cause,
    });
  }
  if (/Malformed buffer/.test(cause.message))
    return new Error('Its meshopt data is damaged.', { cause });
  return cause;
}

async function loadScene(document: GltfDocument, source: Source): Promise<Object3D> {
  const noRequests = new LoadingManager().setURLModifier((url) => {
    throw new Error(`It refers to "${url}", and a model may not cause a request.`);
  });
  const uris = fileUris(document.json.buffers ?? []);
  const companions = await findCompanions(source.findFiles, uris, 'uri');
  const draco = new DRACOLoader();
  const loader = new GLTFLoader(noRequests)
    .setDRACOLoader(draco)
    .setMeshoptDecoder(MeshoptDecoder)
    .register((parser) => bufferPlugin(parser, document, companions));
  try {
    // The loader also takes parsed JSON, which its types do not say.
    return (await loader.parseAsync(visiblePart(document.json) as string, '')).scene;
  } finally {
    draco.dispose();
  }
}

export async function readGltf(source: Source): Promise<RawMesh> {
  try {
    const document = readDocument(source.bytes);
    checkRequiredExtensions(document.json, source.warn);
    const mesh = flattenScene(await loadScene(document, source));
    await warnOfTextures(document.json, source);
    return mesh;
  } catch (error) {
    throw explain(error);
  }
}
