// Converts between our masks and those that a shader sees, whose order the state chooses. For each of
// our bits, the rate's table has its coverage index.
#include fine/fragment-samples

fn coverage_index(bit: u32) -> u32 {
  return scratch.words[parameters.shading_rates + (fragment.rate >> 8u) + bit];
}

fn to_coverage_order(mask: u32) -> u32 {
#if reordersCoverage
  var ordered = 0u;
#for sample in bits(mask, coverageBits)
  ordered |= 1u << coverage_index(sample);
#endfor
  return ordered;
#else
  return mask;
#endif
}

fn from_coverage_order(ordered: u32) -> u32 {
#if reordersCoverage
  var mask = 0u;
#for sample in bits(in_each_pixel(ALL_SAMPLES), coverageBits)
  mask |= ((ordered >> coverage_index(sample)) & 1u) << sample;
#endfor
  return mask;
#else
  return ordered;
#endif
}
