// Finds a pixel's shading rate. The CPU has worked out the final rate for every texel value, in a row
// of the table for each viewport or for each rate that a primitive can ask for.
#include fine/pixel-set

// A rate holds log2 of the width, the height and the invocations, then RATE_NO_FRAGMENTS, and then
// where its sample order starts.
fn rate_log_size(rate: u32) -> vec2u {
  return vec2u(rate, rate >> 2u) & vec2u(3u);
}

fn rate_log_invocations(rate: u32) -> u32 {
  return (rate >> 4u) & 7u;
}

var<private> tile_texel: u32;
var<private> rate_row: u32;
var<private> tile_rate: u32;

fn begin_block_rate() {
#if shadingRates && !perPixelRates
  tile_texel = select(scratch.words[parameters.rate_map + block.tile], 0u, parameters.rate_map == 0u);
#endif
}

fn begin_primitive_rate() {
#if onlyRate
  // As a constant, it folds the fragment's size into every operation.
  tile_rate = ${onlyRate}u;
#elif shadingRates
  let row = (primitive.flags >> ${rateRow.shift}) & ${rateRow.mask}u;
  rate_row = parameters.shading_rates + row * ${rateRow.words}u;
  tile_rate = scratch.words[rate_row + tile_texel];
#endif
}

fn rate_at(pixel: vec2i) -> u32 {
#if perPixelRates && !onlyRate
  let in_tile = vec2u(pixel & vec2i(7));
  let texels = scratch.words[parameters.rate_map + block.tile * 8u + in_tile.y];
  return scratch.words[rate_row + ((texels >> (4u * in_tile.x)) & 15u)];
#else
  return tile_rate;
#endif
}

// The aligned cell of the rate's size that holds the pixel.
fn cell_origin(pixel: vec2i, rate: u32) -> vec2i {
  return (pixel >> rate_log_size(rate)) << rate_log_size(rate);
}

fn cell_pixels(origin: vec2i, rate: u32) -> PixelSet {
  let log_size = rate_log_size(rate);
  let row = (1u << (1u << log_size.x)) - 1u;
  return pixels_from(pixel_number(origin), row * (FIRST_COLUMN & low_bits(BLOCK_SIZE << log_size.y)));
}
