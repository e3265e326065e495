import { decodeText } from '../decode-text.js';
import { checkCount, formatCount, truncated } from '../limits.js';

export interface GltfNode {
  mesh?: number;
  camera?: number;
  children?: number[];
  matrix?: unknown[];
  translation?: unknown[];
  rotation?: unknown[];
  scale?: unknown[];
  extras?: unknown;
  extensions?: { KHR_node_visibility?: { visible?: boolean }; EXT_mesh_gpu_instancing?: unknown };
}

export interface GltfTextureInfo {
  index: number;
  texCoord?: number;
  extensions?: {
    KHR_texture_transform?: {
      offset?: unknown[];
      rotation?: unknown;
      scale?: unknown[];
      texCoord?: number;
    };
  };
}

export interface GltfMaterial {
  name?: string;
  pbrMetallicRoughness?: { baseColorFactor?: number[]; baseColorTexture?: GltfTextureInfo };
  alphaMode?: unknown;
  alphaCutoff?: unknown;
  doubleSided?: unknown;
  extensions?: {
    KHR_materials_pbrSpecularGlossiness?: {
      diffuseFactor?: number[];
      diffuseTexture?: GltfTextureInfo;
    };
    KHR_materials_unlit?: unknown;
  };
}

export interface GltfTexture {
  source?: number;
  sampler?: number;
  extensions?: Record<string, { source?: number } | undefined>;
}

export type GltfSampler = Partial<Record<'magFilter' | 'minFilter' | 'wrapS' | 'wrapT', unknown>>;

/** The members of glTF's JSON that are read here. The loader reads the rest. */
export interface GltfJson {
  asset?: { version?: unknown };
  extensionsUsed?: string[];
  extensionsRequired?: string[];
  buffers?: { uri?: string; byteLength: number }[];
  bufferViews?: { buffer: number; byteOffset?: number; byteLength: number; byteStride?: number }[];
  accessors?: { count: number }[];
  images?: { uri?: string; bufferView?: number; name?: unknown }[];
  samplers?: GltfSampler[];
  textures?: GltfTexture[];
  materials?: GltfMaterial[];
  meshes?: unknown[];
  nodes?: GltfNode[];
  scenes?: { nodes?: number[] }[];
  scene?: number;
  cameras?: unknown[];
  animations?: unknown[];
}

export interface GltfDocument {
  json: GltfJson;
  /** A GLB's binary chunk. */
  body: Uint8Array<ArrayBuffer> | undefined;
}

const glbMagic = 0x46546c67;
const jsonChunk = 0x4e4f534a;
const binaryChunk = 0x004e4942;
const glbHeaderBytes = 12;
const chunkHeaderBytes = 8;

function parseJson(bytes: Uint8Array): GltfJson {
  const text = decodeText(bytes).trim();
  try {
    return (JSON.parse(text) as GltfJson | null) ?? {};
  } catch (cause) {
    const { message } = cause as SyntaxError;
    const position = Number(/position (\d+)/.exec(message)?.[1]);
    if (position >= text.length || /end of (JSON|data)|unterminated|EOF/i.test(message)) {
      throw truncated('its JSON ends early');
    }
    throw new Error(`It is not valid JSON: ${message.replace(/\s+/g, ' ')}.`, { cause });
  }
}

function splitGlb(bytes: Uint8Array<ArrayBuffer>, view: DataView): GltfDocument {
  if (bytes.length < glbHeaderBytes) throw truncated('it ends within the GLB header');
  checkVersion(view.getUint32(4, true));
  const length = view.getUint32(8, true);
  if (length > bytes.length) {
    throw truncated(
      `it declares ${formatCount(length)} bytes and holds ${formatCount(bytes.length)}`,
    );
  }
  const chunks = new Map<number, Uint8Array<ArrayBuffer>>();
  for (let offset = glbHeaderBytes; offset + chunkHeaderBytes <= length;) {
    const start = offset + chunkHeaderBytes;
    const end = start + view.getUint32(offset, true);
    if (end > bytes.length) throw truncated('a GLB chunk runs past its end');
    chunks.set(view.getUint32(offset + 4, true), bytes.subarray(start, end));
    offset = end;
  }
  const json = chunks.get(jsonChunk);
  if (!json) throw new Error('It is damaged: the GLB has no JSON chunk.');
  return { json: parseJson(json), body: chunks.get(binaryChunk) };
}

function checkVersion(version: unknown): void {
  if (version === undefined) throw new Error('It is not glTF: it has no "asset.version".');
  if (parseInt(String(version), 10) !== 2) {
    throw new Error(`It is glTF ${String(version)}, and only glTF 2 can be read.`);
  }
}

/** The loader would recurse without end on a cycle, and lose a node that has two parents. */
function checkHierarchy({ nodes = [], scenes = [] }: GltfJson): void {
  const children = nodes.flatMap((node) => node.children ?? []);
  const roots = scenes.flatMap((scene) => scene.nodes ?? []);
  const missing = [...children, ...roots].find((node) => nodes[node] === undefined);
  if (missing !== undefined) throw new Error(`It refers to node ${missing}, which it lacks.`);
  const reached = rootNodes(nodes);
  const hasOneParent = new Set(children).size === children.length;
  if (hasOneParent)
    for (const node of reached) nodes[node]?.children?.forEach((child) => reached.push(child));
  if (!hasOneParent || reached.length < nodes.length) {
    throw new Error('Its nodes form no tree: one has two parents, or is its own ancestor.');
  }
}

/** The loader would join a number that is text to another, and read from the wrong place. */
function checkSizes(json: GltfJson): void {
  for (const list of ['buffers', 'bufferViews', 'accessors'] as const) {
    json[list]?.forEach((item: Record<string, unknown>, index) => {
      for (const member of ['byteOffset', 'byteLength', 'byteStride', 'count']) {
        const value = item[member] ?? 0;
        if (Number.isInteger(value) && Number(value) >= 0) continue;
        const place = `${list}[${index}].${member}`;
        throw new Error(`It is damaged: ${place} is ${JSON.stringify(value)}, not a whole number.`);
      }
    });
  }
}

/** JavaScript writes NaN as null, which the loader would take for 0. */
function checkTransforms({ nodes = [] }: GltfJson): void {
  nodes.forEach((node, index) => {
    for (const member of ['matrix', 'translation', 'rotation', 'scale'] as const) {
      const wrong = node[member]?.find((value) => value === null || Number.isNaN(Number(value)));
      if (wrong === undefined) continue;
      const place = `nodes[${index}].${member}`;
      throw new Error(`It is damaged: ${place} has ${JSON.stringify(wrong)} in place of a number.`);
    }
  });
}

export function rootNodes(nodes: GltfNode[]): number[] {
  const children = new Set(nodes.flatMap((node) => node.children ?? []));
  return [...nodes.keys()].filter((node) => !children.has(node));
}

export function readDocument(bytes: Uint8Array<ArrayBuffer>): GltfDocument {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4) throw truncated('it ends within its first four bytes');
  const isGlb = view.getUint32(0, true) === glbMagic;
  const { json, body } = isGlb
    ? splitGlb(bytes, view)
    : { json: parseJson(bytes), body: undefined };
  checkVersion(json.asset?.version);
  checkSizes(json);
  for (const { count } of json.accessors ?? []) checkCount(count / 3, 'triangles or points');
  checkHierarchy(json);
  checkTransforms(json);
  return { json, body };
}
