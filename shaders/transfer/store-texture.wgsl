// Copies one aspect of one sample of each pixel into a texture. The instance index is the sample,
// plus 16 for each stencil bit.
#include transfer/cover-layer
#if !isDepth && !isStencil
#include transfer/drawn-color
#endif
#include transfer/sample-words

struct Pixel {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) instance: u32,
}

@vertex
fn cover_target(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Pixel {
  return Pixel(cover_position(index), instance);
}

fn words_at(pixel: Pixel) -> vec4u {
  return load_sample(pixel_at(pixel.position), pixel.instance & 15u);
}

@fragment
#if isDepth
fn main(pixel: Pixel) -> @builtin(frag_depth) f32 {
  return decode_depth(depth_of(words_at(pixel)));
}
#elif isStencil
fn main(pixel: Pixel) {
  if ((stencil_of(words_at(pixel)) >> (pixel.instance >> 4u)) & 1u) == 0u {
    discard;
  }
}
#else
fn main(pixel: Pixel) -> @location(0) vec4<${scalar}> {
  return drawn_color(decode_${format}(words_at(pixel)));
}
#endif
