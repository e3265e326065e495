// Counts fragments and invocations for a statistics query, and each pixel's fragments for a record.
#include common/statistics
#include fine/invocations
#include fine/trace

var<private> counted_fragments: u32;
var<private> counted_invocations: u32;

fn count_fragment() {
  counted_fragments += u32(fragment.coverage != 0u);
#if countsOverdraw
  // A word for each pixel of the region follows the trace.
  let counts = trace_entry_address(batch.trace_capacity);
#if shadingRates
  for (var rest = fragment.pixels; !is_empty(rest); rest = without_first_pixel(rest)) {
    let pixel = pixel_position(first_pixel(rest));
    scratch.words[counts + region_pixel(pixel)] += u32(bits_of_pixel(pixel, fragment.coverage, SAMPLES) != 0u);
  }
#else
  scratch.words[counts + fragment.stored_pixel] += u32(fragment.coverage != 0u);
#endif
#endif
}

// It comes before any early rejection, which is a fast path.
fn count_invocations() {
#if hasShader
#for invocation in range(invocation_count(), invocations)
  counted_invocations += u32((fragment.coverage & invocation_samples(invocation)) != 0u);
#endfor
#endif
}

fn add_counted_fragments() {
  add_count(parameters.sample_counter + FRAGMENTS, counted_fragments);
  add_count(parameters.sample_counter + FRAGMENT_SHADER_INVOCATIONS, counted_invocations);
}
