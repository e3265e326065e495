import type { InterlockMode } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Size } from '../../support/scene.js';
import { fullCover } from '../../support/shapes.js';
import { drawPass } from '../../support/draw-pass.js';
import { expectImage, listOf } from '../../support/expect-image.js';

const SIZE: Size = [12, 12];
const LAYERS = 30;

/** What odd columns do. */
const DISCARDS = { 'no discard': 0, 'a discard before it': 1, 'a discard inside it': 2 };

/** Each layer sets its bit with a plain read and write. In order, it finds all lower bits set. */
const settingBits = (perSample: boolean) => /* wgsl */ `
  struct Plan { discards: u32, is_ordered: u32 }
  @group(0) @binding(0) var<uniform> plan: Plan;
  @group(0) @binding(1) var<storage, read_write> words: array<u32>;

  @fragment fn main(
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat) layer: vec4f,
    ${perSample ? '@builtin(sample_index) sample: u32,' : ''}
  ) {
    let pixel = u32(position.y) * ${SIZE[0]} + u32(position.x);
    let index = ${perSample ? '4 * pixel + sample' : 'pixel'};
    let bit = 1u << u32(layer.r);
    let discards = plan.discards * (pixel % 2);
    if discards == ${DISCARDS['a discard before it']} { discard; }
    beginInvocationInterlock();
    let word = words[index];
    let is_out_of_turn = plan.is_ordered == 1 && word != bit - 1;
    words[index] = word | bit | select(0u, 1u << 31, is_out_of_turn);
    if discards == ${DISCARDS['a discard inside it']} { discard; }
    endInvocationInterlock();
  }`;

const MODES = (['pixel', 'sample', 'shading-rate'] as const).flatMap((scope): InterlockMode[] => [
  `${scope}-ordered`,
  `${scope}-unordered`,
]);

for (const interlock of MODES) {
  gpuTest(`a ${interlock} section loses no write`, async ({ device }) => {
    const perSample = interlock.startsWith('sample');
    const samples = perSample ? 4 : 1;
    for (const [label, discards] of Object.entries(DISCARDS)) {
      const { storage } = await drawPass(device, {
        size: SIZE,
        storageWords: SIZE[0] * SIZE[1] * samples,
        draws: [
          {
            vertices: listOf(LAYERS, (layer) => fullCover({ color: [layer, 0, 0, 0] })).flat(),
            fragment: { code: settingBits(perSample), modes: { interlock } },
            uniforms: [discards, Number(interlock.endsWith('-ordered'))],
            state: { rasterizationSamples: 4 },
          },
        ],
      });
      const expectedAt = (x: number) =>
        x % 2 && discards === DISCARDS['a discard before it'] ? 0 : 2 ** LAYERS - 1;
      expectImage(storage, SIZE, expectedAt, { samples, label: `With ${label}, the storage` });
    }
  });
}
