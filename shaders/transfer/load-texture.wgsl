// Loads one aspect of one layer of an attachment from a texture, which has a layer for each sample.
#include transfer/sample-words
#include transfer/span

@group(0) @binding(0) var<uniform> texture_load: TextureLoad;
@group(0) @binding(1) var<storage, read_write> samples: array<u32>;
@group(1) @binding(0) var image: ${textureType};

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let span = texture_load.span;
  let row = tile_row(span, id.x);
  let origin = tile_origin(span.first_tile + (id.x >> 3u), span.framebuffer_tiles).xy;
  for (var pixel = row.first; pixel < row.end; pixel++) {
    let position = vec2u(origin) + vec2u(pixel & 7u, id.x & 7u);
    for (var sample = 0u; sample < ${sampleCount}u; sample++) {
#if isVolume
      let texel = textureLoad(image, vec3u(position, texture_load.first_layer), 0);
#elif isArray
      let texel = textureLoad(image, position, texture_load.first_layer + sample, 0);
#else
      let texel = textureLoad(image, position, 0);
#endif
#if isDepth
      let words = with_depth(load_sample(pixel, sample), encode_depth(texel.x));
#elif isStencil
      let words = with_stencil(load_sample(pixel, sample), texel.x);
#else
      let words = encode_${format}(texel);
#endif
#for word in words
      samples[sample_address(pixel, sample) + ${word.offset}u] = words.${word.component};
#endfor
    }
  }
}
