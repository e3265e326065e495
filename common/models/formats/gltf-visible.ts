// Cuts a document down to what the picture shows, so that the loader asks for no image, and cannot
// fail on a light, a camera or a hidden mesh.
import { rootNodes, type GltfJson, type GltfNode } from './gltf-document.js';
import { usedExtensions } from './gltf-extensions.js';
import { baseColorOf } from './gltf-materials.js';

/** A hidden node hides all below it, whatever they say of themselves. */
function nodesBelow(roots: number[], nodes: GltfNode[], withHidden: boolean): Set<GltfNode> {
  const reached = new Set<GltfNode>();
  const waiting = [...roots];
  for (const index of waiting) {
    const node = nodes[index];
    if (!node || (!withHidden && node.extensions?.KHR_node_visibility?.visible === false)) continue;
    reached.add(node);
    node.children?.forEach((child) => waiting.push(child));
  }
  return reached;
}

const hasMesh = (nodes: Set<GltfNode>): boolean =>
  [...nodes].some(({ mesh }) => mesh !== undefined);

/** A hidden node stays, because it may be a joint of a visible skin. */
function bareNode(node: GltfNode, isVisible: boolean): GltfNode {
  const { EXT_mesh_gpu_instancing } = node.extensions ?? {};
  const bare = { ...node, extensions: { EXT_mesh_gpu_instancing } };
  // The loader would move a node by a "pivot" among its extras.
  delete bare.extras;
  delete bare.camera;
  if (!isVisible) delete bare.mesh;
  return bare;
}

export function visiblePart(json: GltfJson): GltfJson {
  const nodes = json.nodes?.length ? json.nodes : (json.meshes ?? []).map((_, mesh) => ({ mesh }));
  const scene = json.scenes?.[json.scene ?? 0] ?? { nodes: rootNodes(nodes) };
  const roots = [...new Set(scene.nodes)];
  const visible = nodesBelow(roots, nodes, false);
  if (!hasMesh(visible)) {
    const fault = hasMesh(nodesBelow(roots, nodes, true))
      ? 'KHR_node_visibility hides all its meshes'
      : 'its default scene has no mesh';
    throw new Error(`It has nothing to draw: ${fault}.`);
  }
  // The name leads from a mesh of the loader's back to the document's material.
  const materials = json.materials?.map((material, index) => ({
    name: String(index),
    pbrMetallicRoughness: { baseColorFactor: baseColorOf(material).factor },
  }));
  return {
    ...json,
    asset: { version: '2.0' },
    extensionsUsed: usedExtensions(json),
    extensionsRequired: [],
    nodes: nodes.map((node) => bareNode(node, visible.has(node))),
    scenes: [{ nodes: roots }],
    scene: 0,
    materials,
    cameras: [],
    animations: [],
  };
}
