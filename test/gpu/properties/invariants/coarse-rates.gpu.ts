// A coarse rate changes no result of a shader that is constant over a primitive. The exceptions:
// - Coverage to colour and an output mask speak of the whole fragment.
// - The representative test keeps a whole fragment.
// - 'no-invocations' draws nothing.
// - A density map gives a fragment fewer samples than its pixels have.
import { gpuTest } from '../../../harness/gpu-test.js';
import type { DrawState } from '../../../reference/state.js';
import { inLongRuns, ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { scenes } from '../../../support/generators/scenes.js';
import { mapDraws } from '../../../support/generators/settle.js';
import { pickSetup, type ShaderProfile } from '../../../support/generators/setup.js';
import { OPERATION_KEYS } from '../../../support/run/dynamic-operation-state.js';
import type { Draw, DynamicKey } from '../../../support/scene.js';
import { FLAT_COLOR } from '../../../support/shaders/fragment-stage.js';
import { SAMPLE_PAIRS } from '../setups.js';
import { checkTwins } from './twins.js';

type Case = [
  name: string,
  source: 'fragmentShadingRate' | 'shadingRatePalettes',
  state: Partial<DrawState>,
  vertexOutputs?: ShaderProfile['vertexOutputs'],
];

const LINES = { topology: 'line-list' } as const;
const SMOOTH = { ...LINES, lineMode: 'rectangular-smooth' } as const;

const CASES: Case[] = [
  ['triangles', 'fragmentShadingRate', {}, ['primitiveShadingRate', 'clipDistances']],
  ['smooth lines', 'shadingRatePalettes', SMOOTH],
  ...inLongRuns<Case>(
    [
      'smooth edges',
      'fragmentShadingRate',
      { ...SMOOTH, topology: 'triangle-list', polygonMode: 'line' },
    ],
    [
      'Bresenham lines',
      'fragmentShadingRate',
      { ...LINES, lineMode: 'bresenham' },
      ['clipDistances'],
    ],
    ['rectangular lines', 'shadingRatePalettes', LINES],
    ['points', 'fragmentShadingRate', { topology: 'point-list' }, ['pointSize']],
    [
      'overestimation',
      'shadingRatePalettes',
      { conservative: { mode: 'overestimate' } },
      ['clipDistances'],
    ],
    ['underestimation', 'fragmentShadingRate', { conservative: { mode: 'underestimate' } }],
  ),
];

/** At 16 samples, few rates stay coarse. */
const PAIRS = SAMPLE_PAIRS.filter(([n]) => n < 16);

function variedIn([, source, { lineMode }]: Case): DynamicKey[] {
  const left: DynamicKey[] = ['coverageToColor', 'representativeFragmentTest'];
  if (lineMode) left.push('alphaToCoverage', 'alphaToOne');
  const operations = OPERATION_KEYS.filter((key) => !left.includes(key));
  return [...operations, 'lineWidth', 'lineStipple', 'sampleLocations', source];
}

function atFullRate(draw: Draw): Draw {
  const shadingRatePalettes = draw.state!.shadingRatePalettes?.map((palette) =>
    palette.map((entry) => (entry === 'no-invocations' ? entry : '1x1')),
  );
  const rates = { fragmentShadingRate: null, shadingRatePalettes: shadingRatePalettes ?? null };
  return { ...draw, state: { ...draw.state, ...rates } };
}

for (const round of ROUNDS) {
  for (const given of CASES) {
    const [name, source, state, vertexOutputs] = given;
    const title = `a coarse rate changes nothing for a constant shader: ${name}, round ${round}`;
    gpuTest(title, ({ device }) => {
      const seed = seedFor(title);
      const setup = pickSetup(
        {
          samples: PAIRS[(seed >>> 0) % PAIRS.length]!,
          shaders: [{ features: [], state, vertexOutputs }],
          colorFormats: [['rgba16float']],
          varied: variedIn(given),
          passes: { rateSource: source === 'fragmentShadingRate' ? 'attachment' : undefined },
        },
        seed,
      );
      const arbitrary = scenes(setup).map((scene) =>
        mapDraws(scene, (draw) => ({ ...draw, fragment: FLAT_COLOR })),
      );
      return checkTwins(device, arbitrary, {
        seed,
        count: 6,
        twinOf: (scene) => mapDraws(scene, atFullRate),
      });
    });
  }
}
