import { expect, test } from 'vitest';
import { load, measure, triple } from '../../models/measure.js';
import { squaresGltf } from '../../models/squares.js';

const tilted = [0.6, 0, 0.8];
const fourTimes = (values: number[]) => Array(4).fill(values).flat();
const triangle = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const square = (attributes: object, members?: object) =>
  squaresGltf([{ attributes: { NORMAL: fourTimes(tilted), ...attributes } }], undefined, members);
const ply = `ply\nformat ascii 1.0\nelement vertex 3
${['x', 'y', 'z', 'nx', 'ny', 'nz'].map((name) => `property float ${name}`).join('\n')}
element face 1\nproperty list uchar int vertex_indices\nend_header
0 0 0 3 0 4\n1 0 0 3 0 4\n0 1 0 3 0 4\n3 0 1 2\n`;
const quarterTurn = [0, 0, Math.SQRT1_2, Math.SQRT1_2];

function morphed(): string {
  const json = JSON.parse(square({ _CHANGE: fourTimes([-2.4, 0, 0]) }));
  const [primitive] = json.meshes[0].primitives;
  primitive.targets = [{ NORMAL: primitive.attributes._CHANGE }];
  json.meshes[0].weights = [0.5];
  return JSON.stringify(json);
}

test.each([
  ['given.obj', `${triangle}vn 0 1 0\nvn 3 0 4\nf 1//2 2//2 3//2\n`, tilted],
  ['counted back.obj', `${triangle}vn 3 0 4\nf 1//-1 2//-1 3//-1\nvn 0 1 0\n`, tilted],
  ['against the winding.obj', `${triangle}vn 3 0 4\nf 3//1 2//1 1//1\n`, tilted],
  ['not finite.obj', `${triangle}vn nan 0 1\nf 1//1 2//1 3//1\n`, [0, 0, 1]],
  ['given.ply', ply, tilted],
  ['given.gltf', square({}), tilted],
  ['turned.gltf', square({}, { nodes: [{ mesh: 0, rotation: quarterTurn }] }), [0, 0.6, 0.8]],
  // A normal goes by the inverse transpose: (0.6 / -0.75, 0, 0.8).
  [
    'mirrored.gltf',
    square({}, { nodes: [{ mesh: 0, scale: [-0.75, 1, 1] }] }),
    [-Math.SQRT1_2, 0, Math.SQRT1_2],
  ],
  ['morphed.gltf', morphed(), [-0.6, 0, 0.8]],
  [
    'skinned.gltf',
    square(
      { JOINTS_0: fourTimes([0, 0, 0, 0]), WEIGHTS_0: fourTimes([1, 0, 0, 0]) },
      {
        nodes: [
          { mesh: 0, skin: 0 },
          { rotation: quarterTurn, translation: [5, 0, 0] },
        ],
        skins: [{ joints: [1] }],
      },
    ),
    [0, 0.6, 0.8],
  ],
])('the normals of %s', async (name, contents, expected) => {
  const model = await load({ [name]: contents });
  for (const vertex of model.indices) {
    expect(triple(model.normals, vertex)).toEqual(expected.map((it) => expect.closeTo(it, 5)));
  }
  expect(measure(model).flatness).toBeGreaterThan(0);
  expect(model.warnings).toEqual([]);
});

test('two faces of one plane keep their different normals at a vertex', async () => {
  const faces = 'f 1//1 2//1 3//1\nf 2//2 4//2 3//2\n';
  const { normals, indices } = await load({
    'a.obj': `${triangle}v 1 1 0\nvn 3 0 4\nvn 0 0 1\n${faces}`,
  });
  expect([...indices].map((it) => normals[3 * it].toFixed(1)).join()).toBe(
    '0.6,0.6,0.6,0.0,0.0,0.0',
  );
});

test('a normal that an OBJ lacks comes from the shape, with a warning', async () => {
  const model = await load({ 'a.obj': `${triangle}vn 3 0 4\nf 1//1 2//1 3//2\n` });
  expect(triple(model.normals, 0)).toEqual([0, 0, 1]);
  expect(model.warnings).toEqual([expect.stringContaining('"vn" that it lacks')]);
});
