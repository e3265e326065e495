// Converts between a fragment's coverage and the shader's input and output sample masks.
//
// Under sample shading with truncation, a shader knows only the colour samples, and bit i stands for
// every sample whose index is i modulo their count. One that overrides coverage gets a bit for each
// sample instead, as it could not otherwise give back the coverage that it was given.
#include fine/invocations

fn to_shader_mask(coverage: u32) -> u32 {
#if mixedSamples && severalInvocations && !overrideCoverage
  var folded = coverage;
  folded |= folded >> 8u;
  folded |= select(0u, folded >> 4u, COLOR_SAMPLES <= 4u);
  folded |= select(0u, folded >> 2u, COLOR_SAMPLES <= 2u);
  return to_coverage_order(select(coverage, folded & low_bits(COLOR_SAMPLES), interleaves_samples()));
#else
  return to_coverage_order(coverage);
#endif
}

fn from_shader_mask(mask: u32) -> u32 {
  let coverage = from_coverage_order(mask);
#if mixedSamples && severalInvocations && !overrideCoverage
  let repeated = (coverage & low_bits(COLOR_SAMPLES)) * (ALL_SAMPLES / low_bits(COLOR_SAMPLES));
  return select(coverage, repeated, interleaves_samples());
#else
  return coverage;
#endif
}
