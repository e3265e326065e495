// Draws one primitive in the block.
#include common/occluders
#include fine/fragment-operations
#include fine/draw-fragments

// `occluder` is the tile's, or 0.
fn is_occluded(occluder: u32) -> bool {
#if cullsOccluded
  return nearness(tile_distances(parameters.depth_sign, primitive, vec2f(tile_of_block() * 256 - polygon_origin)).x) < occluder;
#else
  return false;
#endif
}

fn draw_primitive(taken: u32, bounds: vec2u, occluder: u32) {
  take_primitive(taken);
  begin_primitive_rate();
  // A bin may also hold primitives of another layer.
  let is_hidden = is_occluded(occluder) | (layer_index(primitive.flags) != block.layer);
  let candidates = select(rectangle_pixels(bounds), PixelSet(), is_hidden);
  var pixels = PixelSet();
  if !is_empty(candidates) {
    pixels = rasterize(candidates);
  }
  if !is_empty(pixels) {
    begin_primitive_trimming();
    begin_primitive_rectangles();
    begin_primitive_depth();
    has_representative = false;
    draw_fragments(pixels);
#if defersShading
    list_tile_to_shade();
#endif
  }
}
