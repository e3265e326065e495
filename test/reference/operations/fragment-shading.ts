import { fragmentInput } from './fragment-input.js';
import type { Operation } from './fragment.js';
import { sampleGroups } from './sample-shading.js';

/** Never skips an invocation, so a shader's side effects are those that must happen. */
export const fragmentShading: Operation = (fragment, context) => {
  let coverage = fragment.coverage;
  for (const group of sampleGroups(fragment, context)) {
    const { ownSamples } = group;
    if ((fragment.coverage & ownSamples) === 0) continue;
    const input = context.shader && fragmentInput(fragment, group, context);
    const output = input ? context.shader!.main(input) : { colors: [] };
    // Later operations replace some of the colours.
    const returned = { ...output, colors: [...output.colors] };
    if (input)
      fragment.runs.push({ coverage: fragment.coverage & ownSamples, input, output: returned });
    if (output.discarded) coverage &= ~ownSamples;
    else fragment.invocations.push({ ...group, replacedSamples: coverage & ownSamples, output });
  }
  return coverage;
};
