import type { LocationValues, TracedInvocation } from '../api/trace.js';
import { INVOCATION_HEAD, tracedComponents, type EntryLayout } from '../kernels/trace-values.js';
import type { LocationVariable, TranslatedStage } from '../wgsl/index.js';

const ARRAY_TYPES = { f32: Float32Array, i32: Int32Array, u32: Uint32Array };

/** `words` start with the invocation. */
export function decodeInvocation(
  { inputs, outputs }: TranslatedStage,
  { values }: EntryLayout,
  words: Uint32Array,
): TracedInvocation {
  const discarded = words[1] !== 0;
  const read = (value: string, scalar: LocationVariable['scalar']): number | null => {
    const index = values.indexOf(value);
    if (index < 0 || (discarded && value.startsWith('output'))) return null;
    const bits = Uint32Array.of(words[INVOCATION_HEAD + index] as number);
    return new ARRAY_TYPES[scalar](bits.buffer)[0] as number;
  };
  const byLocation = (
    side: 'input' | 'output',
    variables: readonly LocationVariable[],
    blendSource = 0,
  ): LocationValues => {
    const found: LocationValues = [];
    for (const it of variables.filter((variable) => variable.blendSource === blendSource)) {
      while (found.length < it.location) found.push(null);
      found.push(tracedComponents(side, it).map((value) => read(value, it.scalar) as number));
    }
    return found;
  };
  const given = discarded ? [] : outputs.locations;
  return {
    coverage: words[0] as number,
    inputs: byLocation('input', inputs.locations),
    outputs: byLocation('output', given),
    discarded,
    secondSource: byLocation('output', given, 1)[0] ?? null,
    fragDepth: read('output.frag_depth', 'f32'),
    sampleMask: read('output.sample_mask', 'u32'),
    stencilRef: read('output.stencil_ref', 'u32'),
  };
}
