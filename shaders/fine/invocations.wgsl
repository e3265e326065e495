// How a fragment's samples are shared among its invocations, and where their outputs wait.
#include fine/coverage-order

const MAX_INVOCATIONS = ${invocations}u;

struct Outputs {
#for color in colorOutputs
  ${color.name}: vec4<${color.scalar}>,
#endfor
  depth: f32,
  sample_mask: u32,
  stencil_reference: u32,
}

var<private> outputs: array<Outputs, ${lanes} * MAX_INVOCATIONS>;

fn output_index(invocation: u32) -> u32 {
  return fragment.lane * MAX_INVOCATIONS + invocation;
}

#if severalInvocations
// A fragment with several invocations is one pixel, or has a density map's N samples.
fn log_invocations() -> u32 {
#if shadingRates
  return rate_log_invocations(fragment.rate);
#else
  return firstTrailingBit(MAX_INVOCATIONS);
#endif
}

fn invocation_count() -> u32 {
  return 1u << log_invocations();
}

// Truncation keeps the lowest samples, so each invocation must own one of those.
fn interleaves_samples() -> bool {
  return ${mixedSamples} & (state.truncates_coverage != 0u) & (invocation_count() > 1u);
}

fn first_sample(invocation: u32) -> u32 {
  return select(invocation * (SAMPLES >> log_invocations()), invocation, interleaves_samples());
}

fn invocation_samples(invocation: u32) -> u32 {
  let interleaved = ALL_SAMPLES / ((1u << invocation_count()) - 1u);
  let consecutive = (1u << (SAMPLES >> log_invocations())) - 1u;
  let own = select(consecutive, interleaved, interleaves_samples()) << first_sample(invocation);
  return select(own, in_each_pixel(ALL_SAMPLES), invocation_count() == 1u);
}

fn invocation_of(sample: u32) -> u32 {
  let consecutive = sample >> (firstTrailingBit(SAMPLES) - log_invocations());
  return select(consecutive, sample, interleaves_samples()) & (invocation_count() - 1u);
}
#else
fn invocation_count() -> u32 {
  return 1u;
}

fn first_sample(invocation: u32) -> u32 {
  return 0u;
}

fn invocation_samples(invocation: u32) -> u32 {
  return in_each_pixel(ALL_SAMPLES);
}

fn invocation_of(sample: u32) -> u32 {
  return 0u;
}
#endif

fn shading_location(invocation: u32) -> vec2i {
#if shaderReadsSamples || severalInvocations
  let is_per_sample = ${shaderReadsSamples} | (invocation_count() > 1u);
  return select(fragment_center(), coverage_location(first_sample(invocation)), is_per_sample);
#else
  return fragment_center();
#endif
}

fn outputs_of_sample(sample: u32) -> Outputs {
  return outputs[output_index(invocation_of(sample))];
}
