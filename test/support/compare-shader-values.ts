/** Compares a traced fragment's inputs, outputs and depths with the reference's. */
import { expect } from 'chai';
import type { TracedFragment } from 'fragops';
import { exactly, type Interval } from '../reference/interval.js';
import type { FragmentInput } from '../reference/shader.js';
import type { ExpectedFragment } from './run/expectation.js';
import { SMOOTH_VARYINGS } from './shaders/vertex-stage.js';

function expectWithin(
  label: string,
  actual: ArrayLike<number> | null,
  wanted: readonly Interval[],
) {
  wanted.forEach(({ low, high }, at) => expect(actual?.[at], `${label}[${at}]`).within(low, high));
}

function inputAt(input: FragmentInput, location: number): Interval[] {
  if (location < 2) return input.flat(location === 0 ? 'color' : 'tag').map(exactly);
  const [name, { interpolation, sampling }] = Object.entries(SMOOTH_VARYINGS).find(
    ([, it]) => it.location === location,
  )!;
  return input.varying(name, interpolation, sampling);
}

export function expectShaderValues(
  label: string,
  actual: TracedFragment,
  wanted: ExpectedFragment,
) {
  const summaries = wanted.runs.map(({ coverage, output }) => [coverage, !!output.discarded]);
  expect(
    actual.invocations.map(({ coverage, discarded }) => [coverage, discarded]),
    `${label}, invocations`,
  ).to.eql(summaries);
  wanted.runs.forEach(({ input, output }, index) => {
    const [found, place] = [actual.invocations[index]!, `${label}, invocation ${index}`];
    // Every shader of a scene reads the colour at location 0.
    expect(found.inputs[0], `${place}, input 0`).to.have.length(4);
    found.inputs.forEach(
      (values, at) => values && expectWithin(`${place}, input ${at}`, values, inputAt(input, at)),
    );
    if (output.discarded) return expect(found.outputs, `${place}, outputs`).to.eql([]);
    output.colors.forEach((color, at) =>
      expectWithin(`${place}, output ${at}`, found.outputs[at]!, color?.components ?? []),
    );
    expectWithin(
      `${place}, second source`,
      found.secondSource,
      output.colors[0]?.secondSource ?? [],
    );
    if (output.depth) expectWithin(`${place}, frag_depth`, [found.fragDepth!], [output.depth]);
    for (const name of ['sampleMask', 'stencilRef'] as const)
      expect(found[name], `${place}, ${name}`).to.equal(
        name in output ? output[name]! >>> 0 : null,
      );
  });
  const depths = wanted.depths.map((it) => it ?? exactly(0));
  if (wanted.depths.some(Boolean)) expectWithin(`${label}, depth`, actual.depth, depths);
  else expect(actual.depth, `${label}, depth`).to.equal(null);
}
