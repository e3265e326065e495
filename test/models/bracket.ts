// One shape, written in every format. It is an L-shaped prism, whose two ends are concave, and begin
// at a corner from which a fan would leave the outline. The files in ./files hold it too.
const outline = [
  [2, 1],
  [1, 1],
  [1, 3],
  [0, 3],
  [0, 0],
  [2, 0],
];
const endTriangles = [
  [1, 2, 3],
  [1, 3, 4],
  [1, 4, 5],
  [1, 5, 0],
];

export const vertices = [1, 0].flatMap((z) => outline.map(([x, y]) => [x, y, z]));

const sides = outline.map((_, at) => [at, at + 6, ((at + 1) % 6) + 6, (at + 1) % 6]);
const backOf = (face: number[]) => face.map((vertex) => vertex + 6).reverse();

export const polygons = [[0, 1, 2, 3, 4, 5], backOf([0, 1, 2, 3, 4, 5]), ...sides];

export const triangles = [
  ...endTriangles,
  ...endTriangles.map(backOf),
  ...sides.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]),
];

const rows = (lines: string[]) => `${lines.join('\n')}\n`;

export function obj(points = vertices, faces = polygons): string {
  return rows([
    ...points.map((point) => `v ${point.join(' ')}`),
    ...faces.map((face) => `f ${face.map((vertex) => vertex + 1).join(' ')}`),
  ]);
}

function plyHeader(format: string, faces: number[][]): string {
  return rows([
    'ply',
    `format ${format} 1.0`,
    `element vertex ${vertices.length}`,
    ...['x', 'y', 'z'].map((axis) => `property float ${axis}`),
    `element face ${faces.length}`,
    'property list uchar int vertex_indices',
    'end_header',
  ]);
}

export function textPly(faces = polygons): string {
  const numbers = [...vertices, ...faces.map((face) => [face.length, ...face])];
  return plyHeader('ascii', faces) + rows(numbers.map((row) => row.join(' ')));
}

export const bytesOf = (array: ArrayBufferView) => Buffer.from(array.buffer as ArrayBuffer);

export function binaryPly(order: 'little' | 'big', editHeader = (text: string) => text): Buffer {
  const ordered = (array: ArrayBufferView) =>
    order === 'big' ? bytesOf(array).swap32() : bytesOf(array);
  return Buffer.concat([
    Buffer.from(editHeader(plyHeader(`binary_${order}_endian`, polygons))),
    ordered(new Float32Array(vertices.flat())),
    ...polygons.flatMap((face) => [Buffer.of(face.length), ordered(new Int32Array(face))]),
  ]);
}

export function textStl(): string {
  const facets = triangles.flatMap((triangle) => [
    'facet normal 0 0 0',
    'outer loop',
    ...triangle.map((vertex) => `vertex ${vertices[vertex].join(' ')}`),
    'endloop',
    'endfacet',
  ]);
  return rows(['solid bracket', ...facets, 'endsolid']);
}

export function binaryStl(title = ''): Buffer {
  const facets = triangles.flatMap((triangle) => [
    bytesOf(new Float32Array([0, 0, 0, ...triangle.flatMap((vertex) => vertices[vertex])])),
    Buffer.alloc(2),
  ]);
  return Buffer.concat([
    Buffer.from(title.padEnd(80)),
    bytesOf(Uint32Array.of(triangles.length)),
    ...facets,
  ]);
}

export const gltfBuffer = Buffer.concat([
  bytesOf(new Float32Array(vertices.flat())),
  bytesOf(new Uint16Array(triangles.flat())),
]);

export const dataUri = (bytes: Buffer) =>
  `data:application/octet-stream;base64,${bytes.toString('base64')}`;

export function gltf(uri: string | undefined, members = {}): string {
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      {
        bufferView: 0,
        componentType: 5126,
        count: 12,
        type: 'VEC3',
        min: [0, 0, 0],
        max: [2, 3, 1],
      },
      { bufferView: 1, componentType: 5123, count: 60, type: 'SCALAR' },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 144 },
      { buffer: 0, byteOffset: 144, byteLength: 120 },
    ],
    buffers: [{ uri, byteLength: gltfBuffer.length }],
  };
  return JSON.stringify({ ...json, ...members }, null, 1);
}

/** The positions in one file, and the indices in another. */
export function splitGltf(positionsUri: string, indicesUri: string): string {
  return gltf(undefined, {
    bufferViews: [144, 120].map((byteLength, buffer) => ({ buffer, byteLength })),
    buffers: [
      { uri: positionsUri, byteLength: 144 },
      { uri: indicesUri, byteLength: 120 },
    ],
  });
}

export const [positionBytes, indexBytes] = [gltfBuffer.subarray(0, 144), gltfBuffer.subarray(144)];

export function glb(members = {}): Buffer {
  const text = gltf(undefined, members);
  const json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const words = (...values: number[]) => bytesOf(Uint32Array.from(values));
  const length = 28 + json.length + gltfBuffer.length;
  return Buffer.concat([
    ...[Buffer.from('glTF'), words(2, length)],
    ...[words(json.length), Buffer.from('JSON'), json],
    ...[words(gltfBuffer.length), Buffer.from('BIN\0'), gltfBuffer],
  ]);
}
