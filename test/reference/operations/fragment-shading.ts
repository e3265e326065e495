import { fragmentInput } from './fragment-input.js';
import type { Operation } from './fragment.js';
import { sampleGroups } from './sample-shading.js';

/** Never skips an invocation, so a shader's side effects are those that must happen. */
export const fragmentShading: Operation = (fragment, context) => {
  let coverage = fragment.coverage;
  for (const group of sampleGroups(fragment, context)) {
    const { ownSamples } = group;
    if ((fragment.coverage & ownSamples) === 0) continue;
    const output = context.shader?.main(fragmentInput(fragment, group, context)) ?? { colors: [] };
    if (output.discarded) coverage &= ~ownSamples;
    else fragment.invocations.push({ ...group, replacedSamples: coverage & ownSamples, output });
  }
  return coverage;
};
