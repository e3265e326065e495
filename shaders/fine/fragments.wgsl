// Forms fragments from covered pixels: one at a time, or a quad when the shader takes derivatives.
#include fine/coverage

fn new_fragment(pixel: u32, lane: u32, is_covered: bool) -> Fragment {
  var created: Fragment;
  created.pixel = pixel_position(pixel);
  created.block_pixel = pixel;
  created.region_pixel = block.tile * TILE_PIXELS + pixel_in_tile(created.pixel);
  created.lane = lane;
  created.rasterized = select(0u, pixel_coverage(pixel), is_covered);
  created.coverage = created.rasterized;
  return created;
}

#if quads
// Lanes 0 and 1 lie above 2 and 3. A lane with no coverage is a helper.
var<private> quad: array<Fragment, 4>;

fn take_lane(lane: u32) {
  fragment = quad[lane];
}

fn put_lane_back(lane: u32) {
  quad[lane] = fragment;
}

// Returns the pixels that are left.
fn form_fragments(pending: PixelSet) -> PixelSet {
  let first = first_pixel(pending);
  let corner = first & ~(1u | BLOCK_SIZE);
  var taken = pending & pixels_from(corner, 3u | (3u << BLOCK_SIZE));
#if representativeFragmentTest
  // The test must meet fragments in row order, so each has a quad to itself.
  taken = select(taken, pixels_from(first, 1u), state.representative_fragment_test_enable != 0u);
#endif
#for lane in range(lanes)
  let pixel = corner + (lane & 1u) + (lane >> 1u) * BLOCK_SIZE;
  quad[lane] = new_fragment(pixel, lane, has_pixel(taken, pixel));
#endfor
  return pending & ~taken;
}
#else
fn take_lane(lane: u32) {}

fn put_lane_back(lane: u32) {}

// Returns the pixels that are left.
fn form_fragments(pending: PixelSet) -> PixelSet {
  fragment = new_fragment(first_pixel(pending), 0u, true);
  return without_first_pixel(pending);
}
#endif
