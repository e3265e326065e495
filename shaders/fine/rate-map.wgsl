// Copies the texels of a rate image that a region needs into the scratch, so that the fine kernel
// spends no binding on it. A tile gets one value, or where texels are smaller than a tile, a word for
// each row with four bits for each pixel.
#include common/scratch
#include common/tiles
#include framebuffer/color-formats

@group(0) @binding(0) var<uniform> dispatch: RateMapDispatch;

#if isArray
@group(1) @binding(0) var image: texture_2d_array<${scalar}>;

fn load_texel(texel: vec2u, layer: u32) -> vec4<${scalar}> {
  return textureLoad(image, texel, layer, 0);
}
#elif isTexture
@group(1) @binding(0) var image: texture_2d<${scalar}>;

fn load_texel(texel: vec2u, layer: u32) -> vec4<${scalar}> {
  return textureLoad(image, texel, 0);
}
#else
@group(0) @binding(2) var<storage, read> image: array<u32>;

fn load_texel(texel: vec2u, layer: u32) -> vec4<${scalar}> {
  let tiles = (dispatch.image_size.xy + 7u) >> vec2u(3u);
  let tile = (layer * tiles.y + (texel.y >> 3u)) * tiles.x + (texel.x >> 3u);
  let address = (tile * TILE_PIXELS + pixel_in_tile(vec2i(texel))) * ${sampleWords}u;
  var words: vec4u;
#for word in words
  words.${word.component} = image[address + ${word.offset}u];
#endfor
  return decode_${format}(words);
}
#endif

fn value_at(pixel: vec2u, framebuffer_layer: u32) -> u32 {
  let texel = pixel / dispatch.texel_size;
  let last = dispatch.image_size.xy - 1u;
  let layer = select(0u, framebuffer_layer, framebuffer_layer < dispatch.image_size.z);
  let value = load_texel(min(texel, last), layer);
#if isDensity
  let log_size = vec2u(!(value.xy > vec2f(0.5))) + vec2u(!(value.xy > vec2f(0.25)));
  return log_size.x * 4u + log_size.y;
#elif isPaletteIndex
  return select(0u, min(value.x, ${paletteSize}u), all(texel <= last));
#else
  return value.x & 15u;
#endif
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let tile = id.x / dispatch.words_per_tile;
  if tile < batch.region_tile_count {
    let origin = vec3u(tile_origin(batch.region_first_tile + tile, batch.framebuffer_tiles));
    var word = 0u;
    for (var column = 0u; column < dispatch.words_per_tile; column++) {
      word |= value_at(origin.xy + vec2u(column, id.x % dispatch.words_per_tile), origin.z) << (4u * column);
    }
    scratch.words[dispatch.rate_map + id.x] = word;
  }
}
