import { ALPHA, withAllChannels } from '../framebuffer/conversion.js';
import { clamp, decide, multiply, ONE, type Interval } from '../interval.js';
import { fromCoverageOrder } from '../rates/coverage-order.js';
import { keepSamples, lowBits } from '../samples.js';
import { sampleAt, withPixels, type Operation } from './fragment.js';

export function alphaToCoverage(alpha: Interval, sampleCount: number): number {
  if (Number.isNaN(alpha.low)) return 0;
  return decide(clamp(alpha, 0, 1), (value) => lowBits(Math.round(value * sampleCount)), 'alpha');
}

export const multisampleCoverage: Operation = (fragment, context) => {
  const { state, shader, primitive } = context;
  if (!shader) return fragment.coverage;
  let coverage = 0;
  for (const { ownSamples, output } of fragment.invocations) {
    let mask = fragment.coverage;
    if (output.sampleMask !== undefined) {
      const written = fromCoverageOrder(output.sampleMask, fragment, context);
      mask = shader.modes.overrideCoverage ? withPixels(fragment, written) : mask & written;
    }
    // Only location 0 has a say, and only its alpha is replaced.
    if (output.colors[0]?.type === 'float') {
      const components = withAllChannels(output.colors[0].components);
      const lineFactor = primitive.coverageFactor?.(fragment.area);
      if (lineFactor) components[ALPHA] = multiply(components[ALPHA]!, lineFactor);
      if (state.alphaToCoverage) {
        const kept = alphaToCoverage(components[ALPHA]!, state.rasterizationSamples);
        mask = keepSamples(mask, (index) => (kept & (1 << sampleAt(fragment, index).sample)) !== 0);
      }
      if (state.alphaToOne) components[ALPHA] = ONE;
      output.colors[0] = { ...output.colors[0], components };
    }
    coverage |= mask & ownSamples;
  }
  return coverage;
};
