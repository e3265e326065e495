/** The operations that turn rasterization coverage into colour samples. */
import { ALPHA, withAllChannels } from '../framebuffer/conversion.js';
import { fromLowBits } from '../framebuffer/formats.js';
import { exactly, multiply, scale, type Interval } from '../interval.js';
import { toCoverageOrder } from '../rates/coverage-order.js';
import { keepSamples, lowBits, samplesOf } from '../samples.js';
import type { ColorOutput } from '../shader.js';
import { colorSampleCount, type Operation } from './fragment.js';

export const coverageToColor: Operation = (fragment, context) => {
  const [{ coverage, invocations }, { state, framebuffer }] = [fragment, context];
  if (!state.coverageToColor) return coverage;
  const { location } = state.coverageToColor;
  // The target has one component, so there are no others to keep.
  const ordered = toCoverageOrder(coverage, fragment, context);
  const mask = exactly(fromLowBits(framebuffer.colors[location]!.format, ordered));
  for (const { output } of invocations) {
    output.colors[location] = { type: 'integer', components: [mask] };
  }
  return coverage;
};

type Colors = (ColorOutput | undefined)[];

function withLineFactor(colors: Colors, factor: Interval | undefined): Colors {
  const [first] = colors;
  if (!factor || first?.type !== 'float') return colors;
  const components = withAllChannels(first.components);
  components[ALPHA] = multiply(components[ALPHA]!, factor);
  return colors.with(0, { ...first, components });
}

/** From here on the mask has a bit for each colour sample. */
export const coverageReduction: Operation = (fragment, context) => {
  const { rasterizationSamples, coverageReduction: mode } = context.state;
  const count = colorSampleCount(context);
  const reduced = (index: number) => {
    const sample = index % rasterizationSamples;
    const colorSample =
      mode === 'merge' ? Math.floor(sample / (rasterizationSamples / count)) : sample;
    return colorSample < count ? index - sample + colorSample : undefined;
  };

  fragment.colorSamples = fragment.locations.map((_, index) => {
    const coverage = keepSamples(fragment.coverage, (other) => reduced(other) === index);
    const owner = fragment.invocations.find(({ ownSamples }) => ownSamples & coverage);
    const lineFactor = fragment.lineFactors?.[Math.floor(index / rasterizationSamples)];
    return { coverage, colors: withLineFactor(owner?.output.colors ?? [], lineFactor) };
  });
  const everySample = lowBits(fragment.locations.length);
  return keepSamples(everySample, (index) => fragment.colorSamples[index]!.coverage !== 0);
};

export const coverageModulation: Operation = (fragment, context) => {
  const { mode, table } = context.state.coverageModulation;
  if (mode === 'none' || context.state.coverageReduction === 'truncate') return fragment.coverage;
  const groupSize = context.state.rasterizationSamples / colorSampleCount(context);
  const isModulated = (channel: number) =>
    mode === 'rgba' || mode === (channel === ALPHA ? 'alpha' : 'rgb');

  for (const sample of samplesOf(fragment.coverage)) {
    const colorSample = fragment.colorSamples[sample]!;
    const covered = samplesOf(colorSample.coverage).length;
    const factor = table ? Math.min(Math.max(table[covered - 1]!, 0), 1) : covered / groupSize;
    colorSample.colors = colorSample.colors.map((color) => {
      if (color?.type !== 'float') return color;
      const modulate = (components: readonly Interval[]) =>
        withAllChannels(components).map((value, channel) =>
          isModulated(channel) ? scale(value, factor) : value,
        );
      const secondSource = color.secondSource && modulate(color.secondSource);
      return { type: 'float', components: modulate(color.components), secondSource };
    });
  }
  return fragment.coverage;
};
