import { expect, test, vi } from 'vitest';
import { bytesOf, dataUri, glb, gltf, triangles, vertices } from '../../models/bracket.js';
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

const hidden = { KHR_node_visibility: { visible: false } };
const shown = { KHR_node_visibility: { visible: true } };
const aside = { mesh: 0, translation: [9, 0, 0] };

test.each([
  ['a hidden node', [{ children: [1, 2] }, { mesh: 0 }, { ...aside, extensions: hidden }]],
  [
    'visible nodes below a hidden one',
    [
      { mesh: 0, children: [1], extensions: shown },
      { children: [2], extensions: hidden },
      { ...aside, children: [3], extensions: shown },
      aside,
    ],
  ],
  [
    'a hidden mesh that is damaged',
    [
      { mesh: 0, children: [1], extensions: { KHR_node_visibility: {} } },
      { mesh: 7, extensions: hidden },
    ],
  ],
  [
    'a camera, a light or extras',
    [
      { children: [1], camera: 3, extras: { pivot: 'centre' } },
      { mesh: 0, extensions: { KHR_lights_punctual: { light: 3 } } },
    ],
  ],
])('the picture has no trace of %s', async (_, nodes) => {
  const extensionsRequired = ['KHR_node_visibility'];
  const model = await load({ 'a.glb': glb({ nodes, extensionsRequired }) });
  expectBracket(model);
  expect(model.warnings).toEqual([]);
});

test('a file whose meshes are all hidden says so', async () => {
  const nodes = [{ children: [1], extensions: hidden }, { mesh: 0 }];
  await expect(load({ 'a.glb': glb({ nodes }) })).rejects.toThrow('KHR_node_visibility hides all');
});

test('a hidden joint still moves its skin', async () => {
  const [joints, weights] = [0, 1].map((first): [ArrayBufferView, object] => [
    Uint8Array.from({ length: 240 }, (_, at) => (at % 4 ? 0 : 255 * first)),
    { componentType: 5121, type: 'VEC4', count: 60, normalized: first === 1 },
  ]);
  const file = fileOf(
    { attributes: { POSITION: 0, JOINTS_0: 1, WEIGHTS_0: 2 } },
    [vectors(soup.map((value, at) => (at % 3 ? value : value / 2))), joints, weights],
    {
      nodes: [
        { mesh: 0, skin: 0 },
        { scale: [2, 1, 1], extensions: hidden },
      ],
      skins: [{ joints: [1] }],
      scenes: [{ nodes: [0, 1] }],
    },
  );
  expectBracket(await load({ 'a.gltf': file }));
});

const carrier = { extensions: { ACME_sparkle: {} } };

test.each([
  ...[
    'KHR_materials_sheen',
    'KHR_texture_basisu',
    'KHR_lights_punctual',
    'KHR_xmp_json_ld',
    'ADOBE_materials_thin_transparency',
    'NV_materials_mdl',
    'MSFT_texture_dds',
    'MSFT_packing_occlusionRoughnessMetallic',
    'EXT_structural_metadata',
    'EXT_mesh_features',
  ].map((name): [string, object] => [name, {}]),
  ['ACME_sparkle', { materials: [{ pbrMetallicRoughness: carrier }], ...carrier }],
  ['ACME_sparkle', { samplers: [carrier] }],
])('a file that requires %s is drawn, with a warning (%#)', async (name, members) => {
  const model = await load({ 'a.glb': glb({ extensionsRequired: [name], ...members }) });
  expectBracket(model);
  expect(model.warnings).toEqual([`It is drawn without ${name}, which it requires.`]);
});

test('an unknown extension that a node carries too may move it, and is refused', async () => {
  const members = { materials: [carrier], nodes: [{ mesh: 0, ...carrier }] };
  const file = glb({ extensionsRequired: ['KHR_materials_ior', 'ACME_sparkle'], ...members });
  await expect(load({ 'a.glb': file })).rejects.toThrow('requires the extension ACME_sparkle');
});

test('points are those that the indices name, and are left out beside faces', async () => {
  const accessors = JSON.parse(gltf(undefined)).accessors;
  const points = { attributes: { POSITION: 0 }, indices: 2, mode: 0 };
  const loadWith = (primitives: object[]) =>
    load({
      'a.glb': glb({
        accessors: [...accessors, { ...accessors[1], count: 3 }],
        meshes: [{ primitives }],
      }),
    });
  expect((await loadWith([points])).warnings).toEqual([expect.stringContaining('its 3 vertices')]);
  const model = await loadWith([points, { attributes: { POSITION: 0 }, indices: 1 }]);
  expectBracket(model);
  expect(model.warnings).toEqual(['It has faces, so its points are left out.']);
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
