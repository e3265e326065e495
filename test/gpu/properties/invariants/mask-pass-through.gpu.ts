// A shader that returns its input sample mask changes nothing. The one exception is a shader that
// overrides coverage after early tests, which brings back the samples that failed them.
import { gpuTest } from '../../../harness/gpu-test.js';
import type { ExecutionModes } from '../../../reference/shader.js';
import type { DrawState } from '../../../reference/state.js';
import { ROUNDS, seedFor } from '../../../support/check-scenes.js';
import { scenes } from '../../../support/generators/scenes.js';
import { mapDraws } from '../../../support/generators/settle.js';
import { pickSetup } from '../../../support/generators/setup.js';
import type { Draw, DynamicKey } from '../../../support/scene.js';
import { FLAT_COLOR } from '../../../support/shaders/fragment-stage.js';
import { SAMPLE_PAIRS } from '../setups.js';
import { checkTwins, withoutQueries } from './twins.js';

const RETURNS_MASK = /* wgsl */ `
  @group(0) @binding(0) var<uniform> added: u32;
  struct Output { @location(0) color: vec4f, @builtin(sample_mask) mask: u32 }
  @fragment fn main(
    @location(0) @interpolate(flat) color: vec4f, @builtin(sample_mask) mask: u32,
  ) -> Output {
    return Output(color, mask | added);
  }`;

interface Case {
  name: string;
  samples: readonly [number, number];
  varied?: DynamicKey[];
  state?: Partial<DrawState>;
  modes?: ExecutionModes;
  twin: Partial<Draw>;
}

const MIXED_PAIRS = SAMPLE_PAIRS.filter(([n, m]) => m > 1 && m < n);

function casesOf(round: number): Case[] {
  const mixedPair = (name: string) =>
    MIXED_PAIRS[((seedFor(name) >>> 0) + round) % MIXED_PAIRS.length]!;
  return [
    // A dynamic palette gives one kernel every count of invocations, in both reduction modes.
    ...SAMPLE_PAIRS.map((samples): Case => ({
      name: 'as a full mask does, at any rate',
      samples,
      varied: ['shadingRatePalettes'],
      twin: { uniforms: [0xffffffff] },
    })),
    {
      name: 'as no mask does, under sample shading',
      samples: mixedPair('narrowed'),
      state: { minSampleShading: 1 },
      twin: { fragment: FLAT_COLOR },
    },
    {
      name: 'as no mask does, where it overrides coverage',
      samples: mixedPair('overridden'),
      state: { minSampleShading: 0.5 },
      modes: { overrideCoverage: true },
      twin: { fragment: FLAT_COLOR },
    },
  ];
}

for (const round of ROUNDS) {
  for (const { name, samples, varied = [], state, modes, twin } of casesOf(round)) {
    const title = `the input mask as the output draws ${name}, (${samples}), round ${round}`;
    gpuTest(title, ({ device }) => {
      const seed = seedFor(title);
      const depthTest = { compare: 'always', write: true } as const;
      const setup = pickSetup(
        {
          samples,
          shaders: [{ features: [], state: { depthTest, cullMode: 'none', ...state } }],
          colorFormats: [['rgba8unorm']],
          depthStencilFormats: ['depth32float'],
          varied: ['coverageReduction', ...varied],
        },
        seed,
      );
      const returning = { fragment: { code: RETURNS_MASK, modes }, uniforms: [0] };
      const arbitrary = scenes(setup)
        .map(withoutQueries)
        .map((scene) => mapDraws(scene, (draw) => ({ ...draw, ...returning })));
      return checkTwins(device, arbitrary, {
        seed,
        count: 3,
        twinOf: (scene) => mapDraws(scene, (draw) => ({ ...draw, ...twin })),
      });
    });
  }
}
