#include common/statistics
#include fine/trace

// A batch has too few primitives for one block's count to overflow.
var<private> counted_samples: u32;

fn sample_counting() {
#if countsSamples
  counted_samples += countOneBits(fragment.coverage);
#endif
  trace_step(SAMPLE_COUNTING, fragment.coverage);
}

fn add_counted_samples() {
#if countsSamples
  add_count(parameters.sample_counter + SAMPLES_PASSED, counted_samples);
#endif
#if countsFragments
  add_counted_fragments();
#endif
}
