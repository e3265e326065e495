// Forms fragments from covered pixels.
#if shadesVisible
#include visibility/visible-samples
#elif wholePixels
#include fine/pixel-coverage
#else
#include fine/sample-coverage
#endif
#include fine/orientation
#include fine/trimming

#if coarse && !multisampled && !storesCoverage && !perPixelRates
// With one sample to a pixel, the mask is the rows of the set, pushed together.
fn gather_pixels(offered: PixelSet) -> u32 {
  fragment.pixels = offered;
  let rows = (offered.x | offered.y) >> (fragment.block_pixel & 31u);
  let shifts = vec4u(0u, 1u, 2u, 3u);
  let packed = ((vec4u(rows) >> (shifts * BLOCK_SIZE)) & vec4u(15u)) << (shifts << vec4u(fragment_log_size().x));
  return packed.x | packed.y | packed.z | packed.w;
}
#else
// Gives the fragment those pixels that have its rate, and returns their coverage.
fn gather_pixels(offered: PixelSet) -> u32 {
  var coverage = 0u;
  var rest = offered;
  loop {
    let pixel = first_pixel(rest);
    if !is_empty(rest) & (rate_at(pixel_position(pixel)) == fragment.rate) {
      fragment.pixels |= pixels_from(pixel, 1u);
      coverage |= pixel_coverage(pixel) << select(0u, pixel_in_fragment(pixel_position(pixel)) * SAMPLES, ${coarse});
    }
    continuing {
      rest = without_first_pixel(rest);
      break if is_empty(rest);
    }
  }
  return coverage;
}
#endif

// Takes the fragment that starts at `origin` in hand, with its share of the pending pixels.
fn begin_fragment(origin: vec2i, block_pixel: u32, rate: u32, pending: PixelSet, is_pending: bool) {
  fragment = Fragment();
  fragment.rate = rate;
  place_fragment(origin, block_pixel);
#if shadingRates
  let cell = cell_pixels(origin, rate);
  let coverage = select(gather_pixels(pending & cell), 0u, (rate & RATE_NO_FRAGMENTS) != 0u);
#else
  let cell = pixels_from(block_pixel, 1u);
  fragment.pixels = cell & pending;
  let coverage = select(0u, pixel_coverage(block_pixel), is_pending);
#endif
#if wholePixels
  fragment.is_fully_covered = is_empty(cell & ~fully_covered_pixels) & is_fragment_unclipped();
#endif
  fragment.rasterized = trimmed(coverage);
  fragment.coverage = fragment.rasterized;
#if observed
  // The centroid must be the same as when set-up applies the scissor.
  fragment.rasterized &= samples_in(kept_by_scissor);
#endif
}

// A pixel of the next fragment. The representative test needs fragments to come in row order, which
// is not that of their first covered pixels.
fn next_pixel(pending: PixelSet) -> u32 {
  var next = first_pixel(pending);
#if shadingRates && representativeFragmentTest
  // No fragment lies in both halves of a tile.
  let half = select(PixelSet(pending.x, 0u), pending, pending.x == 0u);
  let is_open = !has_representative & (state.representative_fragment_test_enable != 0u);
  var least_origin = TILE_PIXELS;
  for (var rest = select(PixelSet(), half, is_open); !is_empty(rest); rest = without_first_pixel(rest)) {
    let pixel = pixel_position(first_pixel(rest));
    let origin = pixel_number(cell_origin(pixel, rate_at(pixel)));
    next = select(next, first_pixel(rest), origin < least_origin);
    least_origin = min(least_origin, origin);
  }
#endif
  return next;
}

#if !holdsQuad
fn take_lane(lane: u32) {}

fn put_lane_back(lane: u32) {}

// Returns the pixels that are left.
fn form_fragment(pending: PixelSet) -> PixelSet {
  let pixel = next_pixel(pending);
#if shadingRates
  let rate = rate_at(pixel_position(pixel));
  let origin = cell_origin(pixel_position(pixel), rate);
  begin_fragment(origin, pixel_number(origin), rate, pending, true);
  return pending & ~fragment.pixels;
#else
  begin_fragment(pixel_position(pixel), pixel, 0u, pending, true);
  return without_first_pixel(pending);
#endif
}
#endif
