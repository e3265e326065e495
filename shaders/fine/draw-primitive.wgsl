// Draws one primitive in the block.
#include fine/fragment-operations
#if filtersHiddenPixels
#include fine/hidden-pixels
#endif

fn draw_primitive(slot: u32) {
  primitive_record = primitive_address(batch, slot);
  primitive = load_primitive(primitive_record);
  polygon_origin = load_polygon_vertex(primitive_record, 0u);
  begin_primitive_rate();
  let candidates = rectangle_pixels(primitive.bounds);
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
      pending = form_fragments(pending);
      fragment_operations();
      continuing {
        break if is_empty(pending);
      }
    }
  }
}
