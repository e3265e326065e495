// Each colour sample has a factor of its own, which modulate() applies on the way to blending.
#include operations/coverage-reduction

// The mode has one bit for RGB and one for alpha, and is 0 under truncation.
fn coverage_modulation() {
#if coverageModulation
  fragment.modulated = (vec4u(state.coverage_modulation_mode) & vec4u(1u, 1u, 1u, 2u)) != vec4u(0u);
#endif
  trace_step(COVERAGE_MODULATION, fragment.color_coverage);
}

fn modulation_factor(color_sample: u32) -> f32 {
  let covered = countOneBits(merged_coverage(color_sample));
#if coverageModulationTable
  if state.coverage_modulation_table_enable != 0u {
    return bitcast<f32>(scratch.words[parameters.coverage_modulation_table + covered - 1u]);
  }
#endif
  return f32(i32(covered)) / f32(MERGED_SAMPLES);
}

fn modulate(color: vec4f, factor: f32) -> vec4f {
  return select(color, color * factor, fragment.modulated);
}
