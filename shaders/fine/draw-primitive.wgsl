// Draws one primitive in the block.
#include common/occluders
#include fine/fragment-operations
#if filtersHiddenPixels
#include fine/hidden-pixels
#endif

// `occluder` is the tile's, or 0.
fn is_occluded(part: Part, occluder: u32) -> bool {
#if cullsOccluded
  return nearness(tile_distances(part, primitive, vec2f(tile_of_block() * 256 - polygon_origin)).x) < occluder;
#else
  return false;
#endif
}

// Draws the next fragment, or the next quad, and returns the pixels that are left.
#if holdsQuad
fn draw_next(pending: PixelSet) -> PixelSet {
  let left = form_quad(pending);
  fragment_operations();
  return left;
}
#elif quads
fn draw_next(pending: PixelSet) -> PixelSet {
  let offered = begin_quad(pending);
  user_prepare_quad();
  var left = offered;
  loop {
    left = form_fragment(left);
    fragment_operations();
    continuing {
      break if is_empty(left);
    }
  }
  return pending & ~offered;
}
#else
fn draw_next(pending: PixelSet) -> PixelSet {
  let left = form_fragment(pending);
  fragment_operations();
  return left;
}
#endif

fn draw_primitive(part: Part, occluder: u32, slot: u32) {
  primitive_record = primitive_address(batch, slot);
  primitive = load_primitive(primitive_record);
  polygon_origin = load_polygon_vertex(primitive_record, 0u);
  begin_primitive_rate();
  let candidates = select(rectangle_pixels(primitive.bounds), PixelSet(), is_occluded(part, occluder));
  var pending = PixelSet();
  if !is_empty(candidates) {
    pending = rasterize(candidates);
  }
#if filtersHiddenPixels
  pending = without_hidden_pixels(pending);
#endif
  if !is_empty(pending) {
#if tablesUniforms
    user_load_uniforms(load_draw(primitive.draw).fragment_uniforms);
#endif
    load_varyings();
    begin_primitive_trimming();
    begin_primitive_rectangles();
    begin_primitive_depth();
    has_representative = false;
    // Loops test at their end, as SwiftShader runs the body of a `while` once more than it needs to.
    loop {
      pending = draw_next(pending);
      continuing {
        break if is_empty(pending);
      }
    }
  }
}
