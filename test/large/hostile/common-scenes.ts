/** The scenes that both stacks draw. Each reports its positions too, to show that they are the same. */
import fc from 'fast-check';
import type { PrimitiveState } from 'fragops';
import { centroidProbe, CELL, drawInCells, weighted } from '../../gpu/hostile/cells.js';
import { between, KINDS, scaled, seedWith, sliver, visible } from '../../gpu/hostile/positions.js';
import type { ProfileName } from '../../gpu/properties/profiles.js';
import { setupFor } from '../../gpu/properties/setups.js';
import { drawProgram, type Drawn } from '../../gpu/scenes/draw-program.js';
import { VARYINGS, WRITES_DEPTH, type Program } from '../../gpu/scenes/program.js';
import { settings } from '../../harness/gpu-test.js';
import { seedFor } from '../../support/check-scenes.js';
import { listOf } from '../../support/expect-image.js';
import { scenes } from '../../support/generators/scenes.js';
import { settle } from '../../support/generators/settle.js';
import { runOnFragops, sharedRasterizer } from '../../support/run/fragops.js';
import { drawsOf } from '../../support/scene-defaults.js';
import { ASPECTS, type Vertex } from '../../support/scene.js';
import { ground } from './ground.js';
import { FLOAT_32, reading, toleranceOf, type Reading } from './readings.js';

type Drawing = (device: GPUDevice) => Promise<Reading[]>;

/** Within a rounding of the tie between a sample's sub-pixel and the next. */
function nearSnappingTie() {
  const tie = () => (16 * Math.floor(between(0, 16 * CELL)) + 0.5) / (128 * CELL) - 1;
  return scaled([tie(), tie(), between(0, 1), 1], between(0.1, 10));
}

const GENERATORS = [
  ...Object.values(KINDS),
  (corners: number) => listOf(corners, visible),
  (corners: number) => listOf(corners, nearSnappingTie),
  sliver,
];

/** The stencil counts each sample's hits, and no test stands in the way, so nothing is left out. */
const countingHits = (primitive: PrimitiveState, count: number, members?: Partial<Program>) =>
  centroidProbe(primitive, {
    multisample: { count, colorSampleCount: 1 },
    depthStencil: {
      ...WRITES_DEPTH,
      format: 'depth32float-stencil8',
      stencilFront: { passOp: 'increment-wrap' },
      stencilBack: { passOp: 'decrement-wrap' },
    },
    ...members,
  });

const positionsOf = (vertices: readonly Vertex[]) => vertices.flatMap((it) => scaled(it.position));

const readingsOf = (vertices: Vertex[], drawn: Drawn) => [
  reading('positions', positionsOf(vertices)),
  reading('counts', drawn.counts),
  reading('stencil', drawn.stencil),
  reading('depth', drawn.depth, FLOAT_32),
  reading('colour', drawn.color, FLOAT_32),
];

const anyPositions =
  (corners: number, ...program: Parameters<typeof countingHits>): Drawing =>
  async (device) => {
    seedWith(settings.seed);
    const extras = () => ({ pointSize: between(0, 9), distances: [between(-1, 2)] });
    const cases = GENERATORS.flatMap((generate) =>
      listOf(16, () => weighted(generate(corners)).map((it) => ({ ...it, ...extras() }))),
    );
    return readingsOf(cases.flat(), await drawInCells(device, countingHits(...program), cases));
  };

/** The shared vertex shader reads `vertex_index`, which would keep a draw off the mesh path. */
const MESH_VERTEX_CODE = /* wgsl */ `
  struct Output { @builtin(position) position: vec4f, ${VARYINGS.atCentroid} }
  @vertex fn main(@location(0) position: vec4f, @location(1) color: vec4f) -> Output {
    return Output(position, color);
  }`;

const indexedMesh: Drawing = async (device) => {
  const { vertices: inEyeSpace, indices } = ground();
  const vertices = weighted(
    inEyeSpace.map(({ position: [x, y, z] }) => [x, y + z / 2, z - 0.1, z]),
  );
  const program = countingHits({}, 4, { vertexCode: MESH_VERTEX_CODE });
  return readingsOf(
    vertices,
    await drawProgram(device, program, { size: [61, 47], vertices, indices }),
  );
};

/** Whole passes, less the primitives whose fate hangs on a near tie. */
const randomScenes =
  (profile: ProfileName): Drawing =>
  async (device) => {
    const run = { seed: seedFor(`drivers ${profile}`), numRuns: 8, unbiased: true };
    const readings: Reading[] = [];
    for (const [index, generated] of fc.sample(scenes(setupFor(profile, 0)), run).entries()) {
      const { scene } = settle(generated);
      const { attachments, counts, storage } = await runOnFragops(sharedRasterizer(device), scene);
      const positions = drawsOf(scene).flatMap(({ vertices }) => positionsOf(vertices));
      readings.push(
        reading(`positions of scene ${index}`, positions),
        reading(`counts of scene ${index}`, counts),
        reading(`storage of scene ${index}`, storage),
      );
      for (const [name, { format }] of Object.entries(scene.attachments)) {
        for (const aspect of ASPECTS) {
          const samples = attachments[name]![aspect];
          const label = `${aspect} of the ${format} '${name}' in scene ${index}`;
          if (samples) readings.push(reading(label, samples, toleranceOf(format, aspect)));
        }
      }
    }
    return readings;
  };

const PROFILES: ProfileName[] = [
  'varyings, with a depth-only pipeline between',
  'centroid varyings and depth bias',
  'a shading rate image over mixed samples',
  'strips of smooth lines',
  'dual-source blending',
];

const lineStipple = { factor: 2, pattern: 0xb6d7 };

export const COMMON_SCENES: Record<string, Drawing> = {
  triangles: anyPositions(3, {}, 16),
  'an indexed mesh': indexedMesh,
  'triangles with a clip distance': anyPositions(3, {}, 4, { vertexOutputs: ['clip_distances'] }),
  'overestimated triangles': anyPositions(3, { conservative: { mode: 'overestimate' } }, 1),
  'wide lines': anyPositions(
    2,
    { topology: 'line-list', lineMode: 'rectangular', lineWidth: 3.3, lineStipple },
    16,
  ),
  'Bresenham lines': anyPositions(
    2,
    { topology: 'line-list', lineMode: 'bresenham', lineStipple },
    1,
  ),
  points: anyPositions(1, { topology: 'point-list' }, 4, { vertexOutputs: ['point_size'] }),
  ...Object.fromEntries(PROFILES.map((profile) => [profile, randomScenes(profile)])),
};
