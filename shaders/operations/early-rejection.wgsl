// Extra tests before shading, for a shader whose own tests come late. They remove only samples that
// the late tests would remove too, and that would leave no mark in the stencil attachment.
#include operations/depth-bounds-test
#include operations/depth-test

fn reject_early(operation: u32, passed: u32, is_allowed: bool) {
  if is_allowed & (passed != fragment.coverage) {
    fragment.coverage = passed;
    trace_step(operation, passed);
  }
}

// An allowed set has one bit for each compare operation that the shader's layout suits.
fn is_in(allowed: u32, operation: u32) -> bool {
  return ((allowed >> operation) & 1u) != 0u;
}

fn early_rejection() {
#if earlyRejection
  reject_early(DEPTH_BOUNDS_TEST, samples_within_depth_bounds(), is_in(${earlyRejection.bounds}u, state.depth_compare_op));
  let leaves_no_mark = !failing_writes_stencil();
#if earlyRejection.stencil
  let suits_stencil = is_in(${earlyRejection.stencil.front}u, state.stencil_compare_op.x) &
    is_in(${earlyRejection.stencil.back}u, state.stencil_compare_op.y);
  reject_early(STENCIL_TEST, samples_passing_stencil(false), leaves_no_mark & suits_stencil);
#endif
#if earlyRejection.depth
  let suits_depth = is_in(${earlyRejection.depth}u, state.depth_compare_op);
  reject_early(DEPTH_TEST, samples_passing_depth(false), leaves_no_mark & suits_depth);
#endif
#endif
}
