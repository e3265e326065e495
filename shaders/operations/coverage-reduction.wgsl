#include fine/trace

// Merging gives each colour sample this many consecutive rasterization samples.
const MERGED_SAMPLES = SAMPLES / COLOR_SAMPLES;

fn merged_coverage(color_sample: u32) -> u32 {
  return (fragment.coverage >> (color_sample * MERGED_SAMPLES)) & ((1u << MERGED_SAMPLES) - 1u);
}

fn coverage_reduction() {
#if mixedSamples
  var merged = 0u;
  var truncated = 0u;
#for sample in colorSampleIndices
  merged |= select(0u, 1u << ${sample}u, merged_coverage(${sample}u) != 0u);
#endfor
#for pixel in pixelIndices
  truncated |= ((fragment.coverage >> (${pixel}u * SAMPLES)) & low_bits(COLOR_SAMPLES)) << (${pixel}u * COLOR_SAMPLES);
#endfor
  fragment.color_coverage = select(merged, truncated, state.truncates_coverage != 0u);
#else
  fragment.color_coverage = fragment.coverage;
#endif
  trace_step(COVERAGE_REDUCTION, fragment.color_coverage);
}
