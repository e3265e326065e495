// Forms the quads of a shader that takes derivatives. Lanes 0 and 1 lie above 2 and 3, and a lane with
// no coverage is a helper.
#include fine/fragments

struct Quad {
  corner: vec2i,
  rate: u32,
}

var<private> quad: Quad;

fn lane_origin(lane: u32) -> vec2i {
  return quad.corner + (lane_offset(lane) << rate_log_size(quad.rate));
}

// Takes the quad of the next fragment in hand, and returns the pixels that it may have.
fn begin_quad(pending: PixelSet) -> PixelSet {
  let pixel = pixel_position(next_pixel(pending));
  let rate = rate_at(pixel);
  let log_size = rate_log_size(rate) + 1u;
  quad = Quad((pixel >> log_size) << log_size, rate);
#if shadingRates
  var offered = pending & box_pixels(vec4i(quad.corner, quad.corner + (vec2i(1) << log_size)));
#else
  var offered = pending & pixels_from(pixel_number(quad.corner), 3u | (3u << BLOCK_SIZE));
#endif
#if representativeFragmentTest
  // The test must meet fragments in row order, so each has a quad to itself.
  let own = pending & cell_pixels(cell_origin(pixel, rate), rate);
  offered = select(offered, own, state.representative_fragment_test_enable != 0u);
#endif
  return offered;
}

#if holdsQuad
// The quad's four fragments go through each operation together.
var<private> lanes: array<Fragment, 4>;

fn take_lane(lane: u32) {
  fragment = lanes[lane];
}

fn put_lane_back(lane: u32) {
  lanes[lane] = fragment;
}

// Returns the pixels that are left.
fn form_quad(pending: PixelSet) -> PixelSet {
  let offered = begin_quad(pending);
  var left = pending;
#for lane in copies(lanes)
  let origin = lane_origin(lane);
  begin_fragment(origin, pixel_number(origin), quad.rate, offered, has_pixel(offered, pixel_number(origin)));
  fragment.lane = lane;
  put_lane_back(lane);
  left &= ~fragment.pixels;
#endfor
  return left;
}
#else
// Slices need only a lane's place, so the quad's fragments come one at a time, as any others do.
fn place_lane(lane: u32) {
  fragment = Fragment();
  fragment.rate = quad.rate;
  place_fragment(lane_origin(lane), pixel_number(lane_origin(lane)));
}

fn lane_of_fragment() -> u32 {
#if transformed
  var found = 0u;
#for lane in copies(quadLanes)
  found = select(found, lane, all(lane_origin(lane) == fragment.pixel));
#endfor
  return found;
#else
  return dot(vec2u(fragment.pixel != quad.corner), vec2u(1u, 2u));
#endif
}
#endif
