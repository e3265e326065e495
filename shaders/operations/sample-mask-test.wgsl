#include fine/trace

// The shader's input mask is the coverage at this point, wherever in the order that is.
fn sample_mask_test() {
#if sampleMask
  fragment.coverage &= in_each_pixel(state.sample_mask);
#endif
  fragment.input_sample_mask = fragment.coverage;
  trace_step(SAMPLE_MASK_TEST, fragment.coverage);
}
