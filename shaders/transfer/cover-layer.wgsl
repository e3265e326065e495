// For a native render pass that draws one layer of `samples` into a texture. Compute cannot write a
// canvas, depth or most colour formats.
#include common/floats
#include transfer/span

// Its first tile counts from the layer's.
@group(0) @binding(0) var<uniform> span: Span;
@group(0) @binding(1) var<storage, read> samples: array<u32>;

fn cover_position(vertex: u32) -> vec4f {
  return vec4f(vec2f(vec2u(vertex & 1u, vertex >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

// Counts from the start of `samples`. A pixel outside them is left to another draw.
fn pixel_at(position: vec4f) -> u32 {
  let pixel = vec2i(nearest_integer(floor(position.x)), nearest_integer(floor(position.y)));
  let corner = vec2u(pixel & vec2i(-TILE_SIZE)) * u32(TILE_SIZE);
  let tile_start = corner.y * span.framebuffer_tiles.x + corner.x - span.first_tile * TILE_PIXELS;
#if isPartial
  if tile_start >= span.tile_count * TILE_PIXELS {
    discard;
  }
#endif
  return tile_start + pixel_in_tile(pixel);
}
