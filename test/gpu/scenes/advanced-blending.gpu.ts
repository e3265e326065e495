import type { AdvancedBlendOperation, AdvancedBlendState } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Vector4 } from '../../reference/state.js';
import { fullCover } from '../../support/shapes.js';
import { drawProgram } from './draw-program.js';
import { expectImage } from '../../support/expect-image.js';
import { sameOnEach } from './program.js';

/** Straight colours, and the same times their alphas of 0.75 and 0.5. */
const [S, D] = [
  [0.25, 0.75, 0.625],
  [0.625, 0.125, 0.75],
];
const SOURCE: Vector4 = [0.1875, 0.5625, 0.46875, 0.75];
const DESTINATION: Vector4 = [0.3125, 0.0625, 0.375, 0.5];

/** The areas that both cover, the source alone, and the destination alone. */
const AREAS = {
  uncorrelated: [0.375, 0.375, 0.125],
  conjoint: [0.5, 0.25, 0],
  disjoint: [0.25, 0.5, 0.25],
} as const;

const NONE = [0, 0, 0];

/** Which of the three areas count, and the colour where both cover. */
// prettier-ignore
const WEIGHTED: Partial<Record<AdvancedBlendOperation, [counted: string, both: number[]]>> = {
  zero: ['000', NONE], src: ['110', S], dst: ['101', D], xor: ['011', NONE],
  'src-over': ['111', S], 'src-in': ['100', S], 'src-out': ['010', NONE], 'src-atop': ['101', S],
  'dst-over': ['111', D], 'dst-in': ['100', D], 'dst-out': ['001', NONE], 'dst-atop': ['110', D],
  invert: ['101', [0.375, 0.875, 0.25]],
  'invert-rgb': ['101', [0.09375, 0.65625, 0.15625]],
  multiply: ['111', [0.15625, 0.09375, 0.46875]],
  screen: ['111', [0.71875, 0.78125, 0.90625]],
  overlay: ['111', [0.4375, 0.1875, 0.8125]],
  darken: ['111', [0.25, 0.125, 0.625]],
  lighten: ['111', [0.625, 0.75, 0.75]],
  colordodge: ['111', [5 / 6, 0.5, 1]],
  colorburn: ['111', [0, 0, 0.6]],
  hardlight: ['111', [0.3125, 0.5625, 0.8125]],
  softlight: ['111', [0.5078125, 0.234375, 0.75 + (Math.sqrt(0.75) - 0.75) / 4]],
  difference: ['111', [0.375, 0.625, 0.125]],
  exclusion: ['111', [0.5625, 0.6875, 0.4375]],
  lineardodge: ['111', [0.875, 0.875, 1]],
  linearburn: ['111', [0, 0, 0.375]],
  vividlight: ['111', [0.25, 0.25, 1]],
  linearlight: ['111', [0.125, 0.625, 1]],
  pinlight: ['111', [0.5, 0.5, 0.75]],
  hardmix: ['111', [0, 0, 1]],
  // S has a luminosity of 0.58625 and a range of 0.5; D has 0.34375 and 0.625.
  'hsl-color': ['111', [0.0075, 0.5075, 0.3825]],
  'hsl-luminosity': ['111', [0.8675, 0.3675, 0.9925]],
  'hsl-saturation': ['111', [0.56875, 0.16875, 0.66875]],
  // Shifted to D's luminosity, red would be negative, so the colour is scaled there instead.
  'hsl-hue': ['111', [0, 0.625, 0.46875].map((it) => (it * 0.34375) / 0.4203125)],
};

function weigh({ operation, overlap = 'uncorrelated' }: AdvancedBlendState): number[] {
  const [counted, both] = WEIGHTED[operation]!;
  const areas = AREAS[overlap].map((area, index) => area * Number(counted[index]));
  const sum = (...values: number[]) =>
    values.reduce((total, it, index) => total + it * areas[index]!, 0);
  return [...both.map((it, channel) => sum(it, S[channel]!, D[channel]!)), sum(1, 1, 1)];
}

/** Of (0.75, 0.125, 0.25, 0.25) over (0.5, 0.25, 0, 0.5), whose reds exceed their sum of alphas. */
const DIRECT: Partial<Record<AdvancedBlendOperation, number[]>> = {
  plus: [1.25, 0.375, 0.25, 0.75],
  'plus-clamped': [1, 0.375, 0.25, 0.75],
  'plus-clamped-alpha': [0.75, 0.375, 0.25, 0.75],
  minus: [-0.25, 0.125, -0.25, 0.25],
  'minus-clamped': [0, 0.125, 0, 0.25],
  contrast: [0.5625, 0.25, 0.1875, 0.5],
  'invert-ovg': [0.5, 0.375, 0.25, 0.625],
  red: [0.75, 0.25, 0, 0.5],
  green: [0.5, 0.125, 0, 0.5],
  blue: [0.5, 0.25, 0.25, 0.5],
};

const statesOf = (table: object) =>
  Object.keys(table).map((operation) => ({ operation }) as AdvancedBlendState);

const OVERLAPS: AdvancedBlendState[] = [
  { operation: 'multiply', overlap: 'conjoint' },
  { operation: 'multiply', overlap: 'disjoint' },
];
const STRAIGHT: AdvancedBlendState = {
  operation: 'multiply',
  srcPremultiplied: false,
  dstPremultiplied: false,
};
const PLUS_DARKER: AdvancedBlendState = { operation: 'plus-darker' };

/** Eight states share a pipeline, each on a target of its own. */
const STATES = [...statesOf(WEIGHTED), ...OVERLAPS, STRAIGHT, ...statesOf(DIRECT), PLUS_DARKER];

async function expectBlend(
  device: GPUDevice,
  state: AdvancedBlendState,
  [source, destination]: [Vector4, Vector4],
  expected: readonly number[],
) {
  const label = JSON.stringify(state);
  const index = STATES.findIndex((it) => JSON.stringify(it) === label);
  const first = index - (index % 8);
  const targets = STATES.slice(first, first + 8).map(
    (advancedBlend) => ({ format: 'rgba32float', advancedBlend }) as const,
  );
  const { colors } = await drawProgram(
    device,
    { fragment: sameOnEach(targets) },
    {
      size: [1, 1],
      vertices: fullCover({ color: source }),
      color: { loadOp: 'clear', clearValue: [...destination] },
    },
  );
  expectImage(colors[index - first]!, [1, 1], () => expected, { tolerance: 1e-5, label });
}

for (const state of [...statesOf(WEIGHTED), ...OVERLAPS]) {
  gpuTest(`${Object.values(state).join(', ')} mixes its three areas`, ({ device }) =>
    expectBlend(device, state, [SOURCE, DESTINATION], weigh(state)),
  );
}

gpuTest('both colours may be straight', async ({ device }) => {
  // The result's alpha is 0.875.
  const expected = weigh(STRAIGHT).map((it, channel) => (channel < 3 ? it / 0.875 : it));
  await expectBlend(
    device,
    STRAIGHT,
    [
      [0.25, 0.75, 0.625, 0.75],
      [0.625, 0.125, 0.75, 0.5],
    ],
    expected,
  );
});

gpuTest('an alpha of 0 divides nothing', async ({ device }) => {
  const unseen: Vector4 = [0.5, 0, 0, 0];
  await expectBlend(device, { operation: 'screen' }, [unseen, DESTINATION], DESTINATION);
  await expectBlend(device, { operation: 'screen' }, [SOURCE, unseen], SOURCE);
  await expectBlend(device, STRAIGHT, [unseen, unseen], [0, 0, 0, 0]);
});

for (const state of statesOf(DIRECT)) {
  gpuTest(`${state.operation} works on premultiplied colours`, ({ device }) =>
    expectBlend(
      device,
      state,
      [
        [0.75, 0.125, 0.25, 0.25],
        [0.5, 0.25, 0, 0.5],
      ],
      DIRECT[state.operation]!,
    ),
  );
}

gpuTest('plus-darker takes off what the alphas add up to above 1', ({ device }) =>
  expectBlend(
    device,
    PLUS_DARKER,
    [
      [0.25, 0.125, 0.5, 0.75],
      [0.25, 0, 0.5, 0.5],
    ],
    [0.25, 0, 0.75, 1],
  ),
);
