import { LoadingManager } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader, type GLTF } from 'three/addons/loaders/GLTFLoader.js';
import { findCompanions } from '../companions.js';
import type { RawMesh } from '../raw-mesh.js';
import type { Source } from '../model.js';
import { bufferPlugin, fileUris } from './gltf-buffers.js';
import { readDocument, type GltfDocument } from './gltf-document.js';
import { checkRequiredExtensions } from './gltf-extensions.js';
import { openMaterials } from './gltf-materials.js';
import { flattenScene } from './gltf-scene.js';
import { visiblePart } from './gltf-visible.js';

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

async function loadScene(document: GltfDocument, source: Source): Promise<GLTF> {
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
    return await loader.parseAsync(visiblePart(document.json) as string, '');
  } finally {
    draco.dispose();
  }
}

export async function readGltf(source: Source): Promise<RawMesh> {
  try {
    const document = readDocument(source.bytes);
    checkRequiredExtensions(document.json, source.warn);
    const { scene, parser } = await loadScene(document, source);
    return await flattenScene(scene, await openMaterials(document.json, parser, source));
  } catch (error) {
    throw explain(error);
  }
}
