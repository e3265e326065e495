import { LoadingManager, type Object3D } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { findCompanion, missingCompanion } from '../companions.js';
import type { RawMesh } from '../raw-mesh.js';
import type { Source } from '../model.js';
import { bufferPlugin, isDataUri } from './gltf-buffers.js';
import { readDocument, rootNodes, type GltfDocument, type GltfJson } from './gltf-document.js';
import { flattenScene } from './gltf-scene.js';

/** One scene, with base colours only, so that the loader asks for no image. */
function shapeAndColor(json: GltfJson): GltfJson {
  const nodes = json.nodes?.length ? json.nodes : (json.meshes ?? []).map((_, mesh) => ({ mesh }));
  const materials = json.materials?.map(({ pbrMetallicRoughness, extensions }) => {
    const baseColorFactor =
      pbrMetallicRoughness?.baseColorFactor ??
      extensions?.KHR_materials_pbrSpecularGlossiness?.diffuseFactor;
    return { pbrMetallicRoughness: { baseColorFactor } };
  });
  const scenes = [json.scenes?.[json.scene ?? 0] ?? { nodes: rootNodes(nodes) }];
  return { ...json, asset: { version: '2.0' }, nodes, materials, scenes, scene: 0, animations: [] };
}

async function warnOfTextures({ images = [] }: GltfJson, source: Source): Promise<void> {
  if (images.length > 0) source.warn('Its textures are not drawn.');
  for (const { uri } of images) {
    if (uri === undefined || isDataUri(uri) || (await findCompanion(source.findFile, uri)))
      continue;
    source.warn(`${missingCompanion(uri)}.`);
  }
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
  const draco = new DRACOLoader();
  const loader = new GLTFLoader(noRequests)
    .setDRACOLoader(draco)
    .setMeshoptDecoder(MeshoptDecoder)
    .register((parser) => bufferPlugin(parser, document, source));
  try {
    // The loader also takes parsed JSON, which its types do not say.
    return (await loader.parseAsync(shapeAndColor(document.json) as string, '')).scene;
  } finally {
    draco.dispose();
  }
}

export async function readGltf(source: Source): Promise<RawMesh> {
  try {
    const document = readDocument(source.bytes);
    const mesh = flattenScene(await loadScene(document, source));
    await warnOfTextures(document.json, source);
    return mesh;
  } catch (error) {
    throw explain(error);
  }
}
