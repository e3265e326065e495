// The shader's sample mask, a smooth line's factor, alpha to coverage and alpha to one. Alpha is that of location 0.
#include fine/shader-mask
#include fine/smooth-line
#include fine/trace
#include operations/rectangle-tests

// The lowest floor(alpha * N + 0.5) samples. NaN gives none. Under truncation, the samples that reach
// colour get only their share of those, and the others get the rest.
fn alpha_coverage(alpha: f32) -> u32 {
  let doubled = i32(select(0.0, min(alpha, 1.0), alpha > 0.0) * f32(2u * SAMPLES));
  let count = u32((doubled + 1) >> 1u);
#if mixedSamples
  let share = (count * COLOR_SAMPLES + SAMPLES / 2u) / SAMPLES;
  let spread = ((1u << share) - 1u) | (((1u << (count - share)) - 1u) << COLOR_SAMPLES);
  return select((1u << count) - 1u, spread, state.truncates_coverage != 0u);
#else
  return (1u << count) - 1u;
#endif
}

#if overrideCoverage
// A shader may add samples to any pixel of its fragment that could be drawn, covered or not.
fn reachable_samples() -> u32 {
#if coarse
  var samples = 0u;
  let pixels = cell_pixels(fragment.pixel, fragment.rate) & pixels_passing_rectangles();
  for (var rest = pixels; !is_empty(rest); rest = without_first_pixel(rest)) {
    let pixel = pixel_position(first_pixel(rest));
    samples |= select(0u, ALL_SAMPLES, rate_at(pixel) == fragment.rate) << (pixel_in_fragment(pixel) * SAMPLES);
  }
  return samples;
#else
  return ALL_SAMPLES;
#endif
}
#endif

fn invocation_coverage(invocation: u32) -> u32 {
  let index = output_index(invocation);
  var coverage = fragment.coverage;
#if overrideCoverage
  coverage = from_shader_mask(outputs[index].sample_mask) & fragment.shaded & reachable_samples();
#elif writesSampleMask
  coverage &= from_shader_mask(outputs[index].sample_mask);
#endif
// The pixels of a coarse fragment each have their own factor, which the colour write applies.
#if smoothAlpha && !coarse
  outputs[index].color_0.a *= line_coverage_factor(fragment.pixel, fragment_size());
#endif
#if alphaToCoverage
  let kept = select(ALL_SAMPLES, alpha_coverage(outputs[index].color_0.a), state.alpha_to_coverage_enable != 0u);
  coverage &= in_each_pixel(kept);
#endif
#if alphaToOne
  outputs[index].color_0.a = select(outputs[index].color_0.a, 1.0, state.alpha_to_one_enable != 0u);
#endif
  return coverage & invocation_samples(invocation);
}

fn multisample_coverage() {
#if writesSampleMask || smoothAlpha || alphaToCoverage || alphaToOne
  var coverage = 0u;
#for invocation in range(invocation_count(), invocations)
  coverage |= invocation_coverage(invocation);
#endfor
  fragment.coverage = coverage;
#endif
  trace_step(MULTISAMPLE_COVERAGE, fragment.coverage);
}
