// Vulkan's fragment operations, in their order. An operation that is off has an empty body.
#include fine/fragments
#if quads
#include fine/quads
#endif
#if countsFragments
#include fine/statistics
#endif
#include framebuffer/color-write
#include operations/coverage-modulation
#include operations/coverage-reduction
#include operations/coverage-to-color
#include operations/depth-bounds-test
#include operations/depth-test
#include operations/early-rejection
#include operations/fragment-shading
#include operations/multisample-coverage
#include operations/rectangle-tests
#include operations/representative-fragment-test
#include operations/sample-counting
#include operations/sample-mask-test
#include operations/stencil-test
#if defersShading
#include visibility/defer-shading
#endif

fn operations_before_shading() {
#for lane in copies(lanes)
  take_lane(lane);
  begin_trace_entry();
#if countsFragments
  count_fragment();
#endif
  discard_rectangles_test();       // 1
  scissor_test();                  // 2
  exclusive_scissor_test();        // 3
#if !postDepthCoverage
  sample_mask_test();              // 4
#endif
#if testsBeforeShading
  depth_bounds_test();
  stencil_test();
  depth_test();
#if postDepthCoverage
  sample_mask_test();
#endif
  representative_fragment_test();
  sample_counting();
#endif
#if countsFragments
  count_invocations();
#endif
#if !testsBeforeShading
  early_rejection();
#endif
  put_lane_back(lane);
#endfor
}

fn operations_from_shading() {
  fragment_shading();              // 5

#for lane in copies(lanes)
  take_lane(lane);
  multisample_coverage();          // 6
#if !testsBeforeShading
  depth_bounds_test();             // 7
  stencil_test();                  // 8
  depth_test();                    // 9
  representative_fragment_test();  // 10
  sample_counting();               // 11
#endif
  coverage_to_color();             // 12
  coverage_reduction();            // 13
  coverage_modulation();           // 14
#if defersShading
  defer_shading();
#else
  blend_and_write_colors();
#endif
  end_trace_entry();
#endfor
}

fn fragment_operations() {
  operations_before_shading();
  if (fragment.coverage != 0u) | !${dropsUncovered} {
    operations_from_shading();
  }
}
