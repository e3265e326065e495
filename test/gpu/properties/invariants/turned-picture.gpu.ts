// Under a transform, the picture is the turned picture. The exceptions are what belongs to the
// stored image, and the scenes step round each:
// - Edge ties: no edge meets a sample.
// - Sample locations and rate images: the twin gets them turned.
// - The grid of coarse fragments and of quads: both sides are multiples of every cell.
// - The representative fragment: that test is off.
import fc from 'fast-check';
import type { PassTransform } from 'fragops';
import { gpuTest } from '../../../harness/gpu-test.js';
import { Orientation } from '../../../reference/geometry/pass-transform.js';
import { pixelsOf } from '../../../reference/rectangles.js';
import { ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { exactlyMany, fraction, word } from '../../../support/generators/choices.js';
import * as rates from '../../../support/generators/rates.js';
import { rectangle, sampleMask } from '../../../support/generators/settable-state.js';
import { wholeArea } from '../../../support/scene-defaults.js';
import type { Draw, DynamicKey, Scene, ScenePass } from '../../../support/scene.js';
import type { SceneRateImage, SceneResult, Size } from '../../../support/scene.js';
import { HASH_WGSL } from '../../../support/shaders/hash.js';
import { triangles, type Corner } from '../../../support/shapes.js';
import { checkTwins } from './twins.js';

/** As the application sees it. */
const SEEN: Size = [32, 16];
const SAMPLES = 4;

const hashOfInputs = (more = '0.0') => /* wgsl */ `${HASH_WGSL}
  @group(0) @binding(0) var<uniform> seed: u32;
  struct Output { @location(0) word: u32, @builtin(sample_mask) mask: u32 }
  @fragment fn main(
    @builtin(position) at: vec4f, @builtin(front_facing) is_front: bool,
    @builtin(fragment_size) size: vec2u, @builtin(sample_mask) mask: u32,
  ) -> Output {
    let place = dot(vec2u(16 * at.xy), vec2u(1, 1024));
    let shape = size.x + 8 * size.y + 64 * u32(is_front) + 128 * u32(${more});
    let word = hash(hash(hash(seed + place) + shape) + mask);
    return Output(word, word | hash(word));
  }`;

const lowestBit = (value: number) => value & -value;

/**
 * Corners lie on odd 32nds, and samples on even ones. An edge then meets a sample only if its two
 * steps hold the same power of two.
 */
const odd = (side: number) => fc.nat(16 * side - 1).map((it) => 2 * it + 1);
const triangle = exactlyMany(fc.tuple(odd(SEEN[0]), odd(SEEN[1])), 3)
  .filter((corners) =>
    corners.every(([x, y], index) => {
      const [nextX, nextY] = corners[(index + 1) % 3]!;
      return lowestBit(nextX - x) !== lowestBit(nextY - y);
    }),
  )
  .map((corners) => corners.map(([x, y]): Corner => [x / 32, y / 32]));

const inPixel = fraction(1 / 16, 15 / 16, 16);
const sharedState = {
  scissor: rectangle(SEEN, 0.8),
  exclusiveScissor: rectangle([12, 8], 0),
  sampleMask,
  sampleLocations: fc.record({
    gridSize: fc.constant([1, 1] as const),
    locations: exactlyMany(fc.record({ x: inPixel, y: inPixel }), SAMPLES),
  }),
};

const image = (format: SceneRateImage['format'], side: number, texel: fc.Arbitrary<number[]>) => {
  const size = [SEEN[0] / side, SEEN[1] / side, 1] as const;
  return exactlyMany(texel, size[0] * size[1]).map((it) => ({ format, size, texels: it.flat() }));
};

interface Source {
  code: string;
  state?: Partial<Record<DynamicKey, fc.Arbitrary<unknown>>>;
  draw?: fc.Arbitrary<Partial<Draw>>;
  pass?: fc.Arbitrary<Partial<ScenePass>>;
}

const SOURCES: Record<string, Source> = {
  'pipeline, primitive and attachment rates': {
    code: hashOfInputs(),
    state: { fragmentShadingRate: rates.fragmentShadingRate },
    draw: fc.constant({ vertexOutputs: ['primitiveShadingRate'] }),
    pass: image('r8uint', 8, fc.tuple(fc.nat(15))).map((image) => ({
      fragmentShadingRateAttachment: { image, texelSize: [8, 8] },
    })),
  },
  'a shading rate image': {
    code: hashOfInputs(),
    state: {
      shadingRatePalettes: rates.shadingRatePalettes(1),
      coarseSampleOrder: rates.coarseSampleOrder(SAMPLES),
    },
    draw: fc.record({ shadingRateImage: image('r8uint', 16, fc.tuple(fc.nat(3))) }),
  },
  'a density map': {
    code: hashOfInputs('16 + dpdxFine(at.x) + 4 * dpdyFine(at.y)'),
    pass: fc.record({
      fragmentDensityMap: image('rg8unorm', 8, exactlyMany(fc.constantFrom(63, 127, 255), 2)),
    }),
  },
};

function uprightScenes(source: Source): fc.Arbitrary<Scene> {
  const states = { ...sharedState, ...source.state };
  const draw = fc
    .tuple(exactlyMany(triangle, 4), fc.record(states), word, source.draw ?? fc.constant({}))
    .map(([corners, state, seed, more]) => ({
      vertices: triangles(SEEN, corners.flat()),
      fragment: { code: source.code },
      uniforms: [seed],
      state: state as Draw['state'],
      dynamic: Object.keys(states) as DynamicKey[],
      ...more,
    }));
  return fc.tuple(exactlyMany(draw, 3), source.pass ?? fc.constant({})).map(([draws, more]) => ({
    size: SEEN,
    attachments: { color: { format: 'r32uint', sampleCount: SAMPLES } },
    passes: [{ colors: [{ attachment: 'color' }], draws, ...more }],
  }));
}

const turnOf = (transform: PassTransform, seen: Size) =>
  new Orientation(transform, new Orientation(transform, seen).applicationSize);

/** For each pixel of the stored image, in row order, the index of the application's pixel. */
function seenIndices(transform: PassTransform, seen: Size): number[] {
  const turn = turnOf(transform, seen);
  return [...pixelsOf(wholeArea(turn.turnExtent(seen)))].map(({ x, y }) => {
    const point = turn.toApplication({ x: x + 0.5, y: y + 0.5 });
    return Math.floor(point.y) * seen[0] + Math.floor(point.x);
  });
}

function turnedScene(scene: Scene, transform: PassTransform): Scene {
  const turn = turnOf(transform, [1, 1]);
  const turnImage = (it: SceneRateImage, texelAt: (index: number) => readonly number[]) => {
    const seen = [it.size[0], it.size[1]] as const;
    const texels = seenIndices(transform, seen).flatMap(texelAt);
    return { ...it, size: [...turn.turnExtent(seen), 1] as const, texels };
  };
  const turnRates = (it: SceneRateImage) =>
    turnImage(it, (index) => {
      const [across, down] = turn.turnExtent([it.texels[index]! >> 2, it.texels[index]! & 3]);
      return [4 * across + down];
    });
  const turnDensities = (it: SceneRateImage) =>
    turnImage(it, (index) => turn.turnExtent([it.texels[2 * index]!, it.texels[2 * index + 1]!]));
  function turnDraw({ state, shadingRateImage: indices, ...draw }: Draw): Draw {
    const { gridSize, locations } = state!.sampleLocations!;
    const sampleLocations = { gridSize, locations: locations.map((it) => turn.toStored(it)) };
    const shadingRateImage = indices && turnImage(indices, (index) => [indices.texels[index]!]);
    return { ...draw, shadingRateImage, state: { ...state, sampleLocations } };
  }
  const passes = scene.passes.map((pass) => {
    const { fragmentShadingRateAttachment: attachment, fragmentDensityMap: densities } = pass;
    return {
      ...pass,
      transform,
      draws: pass.draws.map(turnDraw),
      fragmentShadingRateAttachment: attachment && {
        ...attachment,
        image: turnRates(attachment.image),
      },
      fragmentDensityMap: densities && turnDensities(densities),
    };
  });
  return { ...scene, size: turn.turnExtent(SEEN), passes };
}

function turnedBack(result: SceneResult, transform: PassTransform): SceneResult {
  const stored = result.attachments.color!.color!;
  const color = new Uint32Array(stored.length);
  seenIndices(transform, SEEN).forEach((seen, index) =>
    color.set(stored.subarray(SAMPLES * index, SAMPLES * (index + 1)), SAMPLES * seen),
  );
  return { ...result, attachments: { color: { color } } };
}

for (const round of ROUNDS) {
  for (const [name, source] of Object.entries(SOURCES)) {
    for (const transform of ['rotate-90', 'rotate-180', 'rotate-270'] as const) {
      const title = `${transform} gives the turned picture, with ${name}, round ${round}`;
      gpuTest(title, ({ device }) =>
        checkTwins(device, uprightScenes(source), {
          seed: seedFor(title),
          count: 3,
          twinOf: (scene) => turnedScene(scene, transform),
          fromTwin: (result) => turnedBack(result, transform),
        }),
      );
    }
  }
}
