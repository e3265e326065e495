// Copies resolved pixels into a texture. Compute cannot write a canvas, so this is a native render pass.
#include transfer/resolve-pixel
#include transfer/span

// Its first tile counts from the texture's layer, and so may wrap below zero.
@group(0) @binding(0) var<uniform> span: Span;
@group(0) @binding(1) var<storage, read> source: array<u32>;

@vertex
fn cover_target(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

fn resolve_at(position: vec4f) -> vec4u {
  let pixel = vec2i(position.xy);
  let tile = u32(pixel.y >> 3u) * span.framebuffer_tiles.x + u32(pixel.x >> 3u) - span.first_tile;
#if isPartial
  if tile >= span.tile_count {
    discard;
  }
#endif
  return resolve_pixel(tile * TILE_PIXELS + pixel_in_tile(pixel));
}

#if depthFormat
@fragment
fn main(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return decode_depth_words(resolve_at(position));
}
#else
@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4<${scalar}> {
  return decode_${outputFormat}(resolve_at(position));
}
#endif
