/** The operations that turn rasterization coverage into colour samples. */
import { ALPHA, withAllChannels } from '../framebuffer/conversion.js';
import { fromLowBits } from '../framebuffer/formats.js';
import { exactly, scale } from '../interval.js';
import { keepSamples, lowBits, samplesOf } from '../samples.js';
import { colorSampleCount, type Operation } from './fragment.js';

export const coverageToColor: Operation = ({ coverage, invocations }, { state, framebuffer }) => {
  if (!state.coverageToColor) return coverage;
  const { location } = state.coverageToColor;
  // The target has one component, so there are no others to keep.
  const mask = exactly(fromLowBits(framebuffer.colors[location]!.format, coverage));
  for (const { output } of invocations) {
    output.colors[location] = { type: 'integer', components: [mask] };
  }
  return coverage;
};

/** From here on the mask has a bit for each colour sample. */
export const coverageReduction: Operation = (fragment, context) => {
  const count = colorSampleCount(context);
  const groupSize = context.state.rasterizationSamples / count;
  const colorSampleOf = (sample: number) =>
    context.state.coverageReduction === 'merge' ? Math.floor(sample / groupSize) : sample;

  fragment.colorSamples = Array.from({ length: count }, (_, colorSample) => {
    const coverage = keepSamples(fragment.coverage, (i) => colorSampleOf(i) === colorSample);
    const owner = fragment.invocations.find(({ ownSamples }) => ownSamples & coverage);
    return { coverage, colors: owner?.output.colors ?? [] };
  });
  return keepSamples(lowBits(count), (sample) => fragment.colorSamples[sample]!.coverage !== 0);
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
      const components = withAllChannels(color.components).map((value, channel) =>
        isModulated(channel) ? scale(value, factor) : value,
      );
      return { type: 'float', components };
    });
  }
  return fragment.coverage;
};
