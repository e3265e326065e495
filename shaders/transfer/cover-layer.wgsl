// For a native render pass that draws one layer of `samples` into a texture. Compute cannot write a
// canvas, depth or most colour formats.
#include transfer/span

// Its first tile counts from the layer's.
@group(0) @binding(0) var<uniform> span: Span;
@group(0) @binding(1) var<storage, read> samples: array<u32>;

fn cover_position(vertex: u32) -> vec4f {
  return vec4f(vec2f(vec2u(vertex & 1u, vertex >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

// Counts from the start of `samples`. A pixel outside them is left to another draw.
fn pixel_at(position: vec4f) -> u32 {
  let pixel = vec2i(position.xy);
  let tile = u32(pixel.y >> 3u) * span.framebuffer_tiles.x + u32(pixel.x >> 3u) - span.first_tile;
#if isPartial
  if tile >= span.tile_count {
    discard;
  }
#endif
  return tile * TILE_PIXELS + pixel_in_tile(pixel);
}
