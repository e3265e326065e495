// Copies resolved pixels into a texture.
#include transfer/cover-layer
#include transfer/resolve-pixel

@vertex
fn cover_target(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return cover_position(index);
}

#if depthFormat
@fragment
fn main(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return decode_depth_words(resolve_pixel(pixel_at(position)));
}
#else
#include transfer/drawn-color

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4<${scalar}> {
  return drawn_color(decode_${outputFormat}(resolve_pixel(pixel_at(position))));
}
#endif
