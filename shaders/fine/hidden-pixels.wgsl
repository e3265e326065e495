// The hidden-pixel filter, for a costly shader. Threads that run in step all pay for a shader that
// one of them runs, so a first loop drops the pixels whose samples all fail the depth test.
// Such a fragment must leave no mark.
#include fine/fragments
#include operations/depth-test

// A quad stays whole, so that its helpers keep their coverage and with it their centroids.
fn whole_quads(pixels: PixelSet) -> PixelSet {
  const LEFT = PixelSet(0x55555555u);
  const UPPER = PixelSet(0xffffffffu / ((1u << BLOCK_SIZE) + 1u));
  let pairs = pixels | ((pixels & LEFT) << vec2u(1u)) | ((pixels >> vec2u(1u)) & LEFT);
  return pairs | ((pairs & UPPER) << vec2u(BLOCK_SIZE)) | ((pairs >> vec2u(BLOCK_SIZE)) & UPPER);
}

fn without_hidden_pixels(pixels: PixelSet) -> PixelSet {
  var visible = PixelSet();
  var rest = pixels;
  loop {
    let pixel = first_pixel(rest);
    place_fragment(pixel_position(pixel), pixel);
    fragment.coverage = select(pixel_coverage(pixel), 0u, is_empty(rest));
    let others = without_first_pixel(rest);
    visible |= select(rest ^ others, PixelSet(), samples_passing_depth(false) == 0u);
    continuing {
      rest = others;
      break if is_empty(rest);
    }
  }
#if holdsQuad
  visible = pixels & whole_quads(visible);
#endif
  return select(visible, pixels, failing_writes_stencil());
}
