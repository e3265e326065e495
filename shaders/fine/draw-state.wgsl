// The parameters of a fine dispatch. Enums have Vulkan's values, and a pair is (front, back).

struct DrawState {
  blend_constants: vec4f,
  // 0 when the test is off.
  discard_rectangle_count: u32,
  discard_rectangles_inclusive: u32,
  sample_mask: u32,
  alpha_to_coverage_enable: u32,
  alpha_to_one_enable: u32,
  depth_bounds_test_enable: u32,
  // In the attachment's encoding.
  depth_bounds: vec2u,
  stencil_test_enable: u32,
  depth_write_enable: u32,
  stencil_fail_op: vec2u,
  stencil_pass_op: vec2u,
  stencil_depth_fail_op: vec2u,
  stencil_compare_op: vec2u,
  stencil_compare_mask: vec2u,
  stencil_write_mask: vec2u,
  stencil_reference: vec2u,
  // ALWAYS when the test is off.
  depth_compare_op: u32,
  representative_fragment_test_enable: u32,
  // No location when it is off.
  coverage_to_color_location: u32,
  truncates_coverage: u32,
  coverage_modulation_mode: u32,
  coverage_modulation_table_enable: u32,
}

struct FineDispatch {
  state: DrawState,
  // Addresses in `geometry`.
  part: u32,
  discard_rectangles: u32,
  coverage_modulation_table: u32,
  trace: u32,
  trace_pixel: vec2i,
  trace_entry_words: u32,
  trace_capacity: u32,
  // No compiler can know that this is 0.
  zero: u32,
}
