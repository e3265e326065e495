import { ALPHA, withAllChannels } from '../framebuffer/conversion.js';
import { clamp, decide, ONE, type Interval } from '../interval.js';
import { lowBits } from '../samples.js';
import type { Operation } from './fragment.js';

export function alphaToCoverage(alpha: Interval, sampleCount: number): number {
  if (Number.isNaN(alpha.low)) return 0;
  return decide(clamp(alpha, 0, 1), (value) => lowBits(Math.round(value * sampleCount)), 'alpha');
}

export const multisampleCoverage: Operation = (fragment, { state, shader }) => {
  if (!shader) return fragment.coverage;
  let coverage = 0;
  for (const { ownSamples, output } of fragment.invocations) {
    let mask = fragment.coverage;
    if (output.sampleMask !== undefined) {
      mask = shader.modes.overrideCoverage ? output.sampleMask : mask & output.sampleMask;
    }
    // Only location 0 has a say, and only its alpha is replaced.
    if (output.colors[0]?.type === 'float') {
      const components = withAllChannels(output.colors[0].components);
      if (state.alphaToCoverage) {
        mask &= alphaToCoverage(components[ALPHA]!, state.rasterizationSamples);
      }
      if (state.alphaToOne) components[ALPHA] = ONE;
      output.colors[0] = { type: 'float', components };
    }
    coverage |= mask & ownSamples;
  }
  return coverage;
};
