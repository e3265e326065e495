// The discard rectangles, scissor and exclusive scissor tests. Rectangles lie on pixel borders, so
// each test is a set of the block's pixels.
#include fine/trace

var<private> kept_by_discard_rectangles: PixelSet;
var<private> kept_by_scissor: PixelSet;
var<private> kept_by_exclusive_scissor: PixelSet;

fn begin_block_rectangles() {
#if discardRectangles
  var inside = PixelSet();
  for (var index = 0u; index < state.discard_rectangle_count; index++) {
    inside |= rectangle_pixels(load_words_2(parameters.discard_rectangles + 2u * index));
  }
  let is_inclusive = (state.discard_rectangles_inclusive != 0u) & (state.discard_rectangle_count > 0u);
  kept_by_discard_rectangles = select(~inside, inside, is_inclusive);
#endif
}

fn begin_primitive_rectangles() {
#if observed
  kept_by_scissor = rectangle_pixels(primitive_viewport().scissor);
#endif
#if exclusiveScissor
  kept_by_exclusive_scissor = ~rectangle_pixels(primitive_viewport().exclusive_scissor);
#endif
}

fn discard_rectangles_test() {
#if discardRectangles
  keep_pixels(kept_by_discard_rectangles);
#endif
  trace_step(DISCARD_RECTANGLES_TEST, fragment.coverage);
}

// Set-up cuts a primitive's bounds to the scissor, except when a trace or a count must see what it removes.
fn scissor_test() {
#if observed
  keep_pixels(kept_by_scissor);
#endif
  trace_step(SCISSOR_TEST, fragment.coverage);
}

fn exclusive_scissor_test() {
#if exclusiveScissor
  keep_pixels(kept_by_exclusive_scissor);
#endif
  trace_step(EXCLUSIVE_SCISSOR_TEST, fragment.coverage);
}

// The pixels that the viewport allows and all three tests keep.
fn pixels_passing_rectangles() -> PixelSet {
  var pixels = rectangle_pixels(primitive_viewport().bounds) & rectangle_pixels(primitive_viewport().scissor);
#if discardRectangles
  pixels &= kept_by_discard_rectangles;
#endif
#if exclusiveScissor
  pixels &= kept_by_exclusive_scissor;
#endif
  return pixels;
}
