// Takes a primitive's pixels through fragment_operations(). The fine kernel has that from
// fine/fragment-operations, and the shade kernel from visibility/shade.
#include fine/fragments
#if quads
#include fine/quads
#endif

// Loading the primitive for each fragment keeps it out of the registers while the shader runs.
fn reload_primitive() {
#if reloadsPrimitive
  take_primitive(slot);
  load_varyings();
#endif
}

// Draws the next fragment, or the next quad, and returns the pixels that are left.
#if holdsQuad
fn draw_next(pending: PixelSet) -> PixelSet {
  reload_primitive();
  let left = form_quad(pending);
  fragment_operations();
  return left;
}
#elif quads
fn draw_next(pending: PixelSet) -> PixelSet {
  reload_primitive();
  let offered = begin_quad(pending);
  user_prepare_quad();
  var left = offered;
  loop {
    reload_primitive();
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
  reload_primitive();
  let left = form_fragment(pending);
  fragment_operations();
  return left;
}
#endif

// `pixels` is not empty.
fn draw_fragments(pixels: PixelSet) {
#if tablesUniforms
  user_load_uniforms(load_draw(primitive.draw).fragment_uniforms);
#endif
#if !reloadsPrimitive
  load_varyings();
#endif
  var pending = pixels;
  // Loops test at their end, as SwiftShader runs the body of a `while` once more than it needs to.
  loop {
    pending = draw_next(pending);
    continuing {
      break if is_empty(pending);
    }
  }
}
