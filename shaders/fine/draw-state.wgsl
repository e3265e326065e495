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
  logic_op_enable: u32,
  logic_op: u32,
  // Four bits for each location.
  color_write_masks: u32,
  stipple_factor: u32,
  // All ones when stipple is off.
  stipple_pattern: u32,
}

struct FineDispatch {
  state: DrawState,
  // Addresses in `geometry`. The rate map's is 0 when there is no image.
  part: u32,
  discard_rectangles: u32,
  coverage_modulation_table: u32,
  shading_rates: u32,
  rate_map: u32,
  sample_locations: u32,
  sample_grid: vec2u,
  // The first leaf word of a slice and the one just past its last, or zeros.
  slice_leaves: vec2u,
  // The pixel, and its layer.
  trace_pixel: vec3i,
  trace: u32,
  trace_entry_words: u32,
  trace_capacity: u32,
  framebuffer_size: vec2u,
  // Clockwise quarter turns from the application's picture to the stored one.
  quarter_turns: u32,
  // No compiler can know that this is 0.
  zero: u32,
}
