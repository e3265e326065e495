// Which required extensions a picture of shape and base colour can do without.
import type { GltfJson } from './gltf-document.js';

const implementedExtensions = [
  'KHR_draco_mesh_compression',
  'KHR_meshopt_compression',
  'EXT_meshopt_compression',
  'KHR_mesh_quantization',
  'EXT_mesh_gpu_instancing',
  'KHR_node_visibility',
  'KHR_materials_unlit',
  'KHR_texture_transform',
  'EXT_texture_webp',
  'EXT_texture_avif',
];

/** Words that, in any vendor's extension, name a subject which moves no vertex at rest. */
const harmlessWords = new RegExp(
  `_(${[
    'materials?|textures?|techniques?|packing|blend|outline|lights?|lightmap|environment',
    'xmp|metadata|features|bim|manifold|ngon|lod|rtc',
    'animation|articulations|interactivity|selectability|hoverability|audio|physics|collision',
  ].join('|')})(_|$)`,
  'i',
);

const shapeMembers = ['buffers', 'bufferViews', 'accessors', 'meshes', 'skins', 'nodes', 'scenes'];
const otherMembers = ['materials', 'textures', 'images', 'samplers', 'cameras', 'animations'];

function carries(value: unknown, extension: string): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return extension in value || Object.values(value).some((inner) => carries(inner, extension));
}

/** An extension with a name that tells nothing is judged by the objects that carry it. */
function isHarmless(json: GltfJson, extension: string): boolean {
  const isIn = (member: string): boolean => carries(json[member as keyof GltfJson], extension);
  return (
    harmlessWords.test(extension) ||
    ([...otherMembers, 'asset'].some(isIn) && !shapeMembers.some(isIn))
  );
}

/** Exporters forget to list an extension, and the loader fetches a decoder for one that is listed. */
export function usedExtensions({ meshes }: GltfJson): string[] {
  return implementedExtensions.filter((name) => carries(meshes, name));
}

export function checkRequiredExtensions(json: GltfJson, warn: (sentence: string) => void): void {
  const lacking = json.extensionsRequired?.filter((name) => !implementedExtensions.includes(name));
  if (!lacking?.length) return;
  const needed = lacking.find((name) => !isHarmless(json, name));
  if (needed) throw new Error(`It requires the extension ${needed}, which is not supported.`);
  warn(`It is drawn without ${lacking.join(', ')}, which it requires.`);
}
