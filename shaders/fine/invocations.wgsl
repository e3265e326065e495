// How a fragment's samples are shared among its invocations, and where their outputs wait.
#include fine/context

const INVOCATIONS = ${invocations}u;

struct Outputs {
#for color in colorOutputs
  color_${color.location}: vec4<${color.scalar}>,
#endfor
  depth: f32,
  sample_mask: u32,
  stencil_reference: u32,
}

var<private> outputs: array<Outputs, ${lanes} * INVOCATIONS>;

fn output_index(invocation: u32) -> u32 {
  return fragment.lane * INVOCATIONS + invocation;
}

#if interleavedInvocations
// Truncation keeps the lowest samples, so each invocation must own one of those.
fn first_sample(invocation: u32) -> u32 {
  return invocation;
}

fn invocation_samples(invocation: u32) -> u32 {
  return (ALL_SAMPLES / ((1u << INVOCATIONS) - 1u)) << invocation;
}

fn invocation_of(sample: u32) -> u32 {
  return sample & (INVOCATIONS - 1u);
}
#else
fn first_sample(invocation: u32) -> u32 {
  return invocation * (SAMPLES / INVOCATIONS);
}

fn invocation_samples(invocation: u32) -> u32 {
  return ((1u << (SAMPLES / INVOCATIONS)) - 1u) << first_sample(invocation);
}

fn invocation_of(sample: u32) -> u32 {
  return (sample >> firstTrailingBit(SAMPLES / INVOCATIONS)) & (INVOCATIONS - 1u);
}
#endif

fn shading_location(invocation: u32) -> vec2i {
#if sampleShading
  return sample_location(first_sample(invocation));
#else
  return PIXEL_CENTER;
#endif
}

fn outputs_of_sample(sample: u32) -> Outputs {
  return outputs[output_index(invocation_of(sample))];
}
