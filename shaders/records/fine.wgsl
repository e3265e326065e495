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

// At most 256 bytes.
struct FineDispatch {
  state: DrawState,
  // A Run and a TileList, which some compilers would lay out otherwise as members of a uniform.
  run: vec2u,
  tile_counter: u32,
  tile_items: u32,
  tile_marks: u32,
  // Addresses, of which the first two may be 0 for none. The occluders lie in `bins`.
  occluders: u32,
  touched_tiles: u32,
  discard_rectangles: u32,
  coverage_modulation_table: u32,
  shading_rates: u32,
  // 0 when there is no image.
  rate_map: u32,
  sample_locations: u32,
  sample_grid: vec2u,
  depth_sign: f32,
  sample_counter: u32,
  // The list of the threads that reached the loop budget, and this dispatch's place among the run's.
  unfinished_counter: u32,
  unfinished_list: u32,
  is_first: u32,
  is_last: u32,
  framebuffer_size: vec2u,
  // Clockwise quarter turns from the application's picture to the stored one.
  quarter_turns: u32,
  // No compiler can know that this is 0.
  zero: u32,
}
