import { expect, test, vi } from 'vitest';
import {
  bytesOf,
  dataUri,
  glb,
  gltf,
  gltfBuffer,
  triangles,
  vertices,
} from '../../models/bracket.js';
import { expectBracket, load, measure, triple } from '../../models/measure.js';

/** A file of one primitive, with a buffer for each accessor. */
function fileOf(primitive: object, accessors: [ArrayBufferView, object, object?][], members = {}) {
  return gltf(undefined, {
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, ...primitive }] }],
    accessors: accessors.map(([, accessor], bufferView) => ({ bufferView, ...accessor })),
    bufferViews: accessors.map(([{ byteLength }, , view], buffer) => ({
      buffer,
      byteLength,
      ...view,
    })),
    buffers: accessors.map(([data]) => ({
      uri: dataUri(bytesOf(data)),
      byteLength: data.byteLength,
    })),
    ...members,
  });
}

const vectors = (values: number[]): [ArrayBufferView, object] => [
  new Float32Array(values),
  { componentType: 5126, type: 'VEC3', count: values.length / 3, min: [0, 0, 0], max: [3, 3, 3] },
];
const soup = triangles.flat().flatMap((vertex) => vertices[vertex]);

test('node transforms compose, in double precision', async () => {
  const nodes = [
    { children: [1], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], translation: [6.4e9, 0, 0] },
    { mesh: 0, matrix: [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 5, 5, 5, 1] },
  ];
  expectBracket(await load({ 'a.glb': glb({ nodes }) }));
});

test('a mirrored open surface keeps its front', async () => {
  const nodes = [{ mesh: 0, scale: [-1, 1, 1] }];
  const model = await load({
    'a.gltf': fileOf({}, [vectors([0, 0, 0, 1, 0, 0, 0, 1, 0])], { nodes }),
  });
  expect(triple(model.normals, 0)[2]).toBe(1);
});

test('each instance is drawn, by node and by extension', async () => {
  const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } };
  const nodes = [
    { mesh: 0, extensions },
    { mesh: 0, translation: [0, 0, 4] },
  ];
  const accessors = [vectors(soup), vectors([0, 0, 0, 0, 0, 2])];
  const model = await load({
    'a.gltf': fileOf({}, accessors, { nodes, scenes: [{ nodes: [0, 1] }] }),
  });
  expect(measure(model).volume * (Math.hypot(2, 3, 5) / 2) ** 3).toBeCloseTo(12, 4);
});

test.each([
  ['the default scene', { scene: 1, scenes: [{ nodes: [] }, { nodes: [0] }] }],
  ['no scene', { scenes: undefined }],
  ['no node', { scenes: undefined, nodes: undefined }],
  ['a required texture format', { extensionsRequired: ['KHR_texture_basisu'] }],
])('a file with %s', async (_, members) => {
  expectBracket(await load({ 'a.glb': glb(members) }));
});

test('quantized positions, whose last stride is short', async () => {
  const padded = Int16Array.from(
    soup.flatMap((value, at) => (at % 3 === 2 ? [value * 1e4, 0] : [value * 1e4])),
  );
  const accessor = { ...vectors(soup)[1], componentType: 5122, normalized: true };
  expectBracket(
    await load({ 'a.gltf': fileOf({}, [[padded.slice(0, -1), accessor, { byteStride: 8 }]]) }),
  );
});

test('the default weights of morph targets apply', async () => {
  const primitives = [{ attributes: { POSITION: 0 }, targets: [{ POSITION: 1 }] }];
  const accessors = [
    vectors(soup.map((value, at) => (at % 3 ? value : 0))),
    vectors(soup.map((value, at) => (at % 3 ? 0 : 2 * value))),
  ];
  expectBracket(
    await load({ 'a.gltf': fileOf({}, accessors, { meshes: [{ primitives, weights: [0.5] }] }) }),
  );
});

test.each([
  ['strip', 5, [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0]],
  ['fan', 6, [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]],
])('a %s fills its square', async (_, mode, points) => {
  const model = await load({ 'a.gltf': fileOf({ mode }, [vectors(points)]) });
  expect(measure(model).area).toBeCloseTo(2, 5);
  expect(model.positions).toHaveLength(12);
});

test('vertex colours multiply the base colour', async () => {
  const primitive = { attributes: { POSITION: 0, COLOR_0: 1 }, material: 0 };
  const materials = [{ pbrMetallicRoughness: { baseColorFactor: [1, 0.5, 0, 1] } }];
  const model = await load({
    'a.gltf': fileOf(primitive, [vectors(soup), vectors(soup.map(() => 0.5))], { materials }),
  });
  expect(triple(model.colors!, 0)).toEqual([0.5, 0.25, 0].map((value) => expect.closeTo(value, 2)));
});

test.each([
  ['my%20%C3%A9.bin', 'my é.bin'],
  ['100%.bin', '100%.bin'],
  ['a%20b.bin', 'a%20b.bin'],
  ['./data/É.BIN', 'e\u0301.bin'],
  ['C:\\models\\a.bin', 'a.bin'],
])('the companion %s is found as %s', async (uri, name) => {
  expectBracket(await load({ [name]: gltfBuffer, 'a.gltf': gltf(uri) }));
});

test('no address is fetched, and what is missing is named', async ({ onTestFinished }) => {
  const fetch = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('fetched'));
  onTestFinished(() => fetch.mockRestore());
  const uri = 'https://example.invalid/a.bin';
  await expect(load({ 'a.gltf': gltf(uri) })).rejects.toThrow(`companion file "${uri}" is missing`);

  const model = await load({
    'a.glb': glb({
      meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1, material: 0 }] }],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ source: 0 }],
      images: [{ uri: '//example.invalid/a.png' }],
    }),
  });
  expectBracket(model);
  expect(model.warnings.join()).toContain('a.png" is missing');
  expect(fetch).not.toHaveBeenCalled();
});
