// Copies one aspect of one sample of each pixel into a texture. Compute cannot write most formats,
// so this is a native render pass. Its instance index is the sample, plus 16 for each stencil bit.
#include transfer/sample-words
#include transfer/span

// Its first tile counts from the copied layer, and so may wrap below zero.
@group(0) @binding(0) var<uniform> span: Span;
@group(0) @binding(1) var<storage, read> samples: array<u32>;

struct Pixel {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat, either) instance: u32,
}

@vertex
fn cover_target(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Pixel {
  return Pixel(vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0), instance);
}

fn words_at(pixel: Pixel) -> vec4u {
  let position = vec2i(pixel.position.xy);
  let tile = u32(position.y >> 3u) * span.framebuffer_tiles.x + u32(position.x >> 3u) - span.first_tile;
#if isPartial
  if tile >= span.tile_count {
    discard;
  }
#endif
  return load_sample(tile * TILE_PIXELS + pixel_in_tile(position), pixel.instance & 15u);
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
  return decode_${format}(words_at(pixel));
}
#endif
