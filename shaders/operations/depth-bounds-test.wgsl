#include fine/trace
#include framebuffer/depth-stencil-format

fn samples_within_depth_bounds() -> u32 {
  var passed = fragment.coverage;
#if depthBoundsTest
  let bounds = state.depth_bounds;
#for sample in bits(select(0u, fragment.coverage, state.depth_bounds_test_enable != 0u), coverageBits)
  let stored = depth_order(depth_of(load_depth_stencil(stored_sample(sample, SAMPLES))));
  passed &= ~select(sample_bit, 0u, (stored >= depth_order(bounds.x)) & (stored <= depth_order(bounds.y)));
#endfor
#endif
  return passed;
}

fn depth_bounds_test() {
  fragment.coverage = samples_within_depth_bounds();
  trace_step(DEPTH_BOUNDS_TEST, fragment.coverage);
}
