// Where the samples of the fragment in hand lie, on the screen and in the attachments.
//
// A fragment from a shading rate has N mask bits for each of its pixels, in row order. One from a
// density map has N in all, stretched over its area and copied to each of its pixels.
#include fine/shading-rate

// In sixteenths of a pixel from the pixel's corner. A word holds one coordinate of eight samples.
fn sample_location(pixel: vec2i, sample: u32) -> vec2i {
#if customLocations
  let cell = vec2u(pixel) & (parameters.sample_grid - 1u);
  let words = load_words_2(parameters.sample_locations + 4u * (cell.y * parameters.sample_grid.x + cell.x) + 2u * (sample >> 3u));
#else
  let words = select(vec2u(${sampleLocations.low}), vec2u(${sampleLocations.high}), sample >= 8u);
#endif
  return vec2i((words >> vec2u((sample & 7u) * 4u)) & vec2u(15u));
}

fn fragment_log_size() -> vec2u {
#if shadingRates
  return rate_log_size(fragment.rate);
#else
  return vec2u(0u);
#endif
}

fn fragment_size() -> vec2u {
  return vec2u(1u) << fragment_log_size();
}

fn fragment_area() -> u32 {
  return fragment_size().x * fragment_size().y;
}

fn fragment_center() -> vec2i {
  return vec2i(fragment_size()) * 8;
}

fn pixel_in_fragment(pixel: vec2i) -> u32 {
  let offset = vec2u(pixel - fragment.pixel);
  return (offset.y << fragment_log_size().x) + offset.x;
}

fn pixel_offset(index: u32) -> vec2i {
  return vec2i(vec2u(index & (fragment_size().x - 1u), index >> fragment_log_size().x));
}

fn region_pixel(pixel: vec2i) -> u32 {
  return block.tile * TILE_PIXELS + pixel_in_tile(pixel);
}

// Sets the members that say where the fragment lies. `fragment.rate` must be set first.
fn place_fragment(pixel: vec2i, block_pixel: u32) {
  fragment.pixel = pixel;
  fragment.block_pixel = block_pixel;
  fragment.stored_pixel = select(region_pixel(pixel), block.tile * TILE_PIXELS + block_pixel, BLOCK_SIZE == u32(TILE_SIZE));
  fragment.corner = vec2f(pixel * 256 - polygon_origin);
#if coarse
  fragment.width = fragment_size().x;
  fragment.across_tile = u32(TILE_SIZE) >> fragment_log_size().x;
#endif
}

// The pixel whose stored values the tests and the shader see.
fn reading_pixel(reader: Fragment) -> vec2i {
#if densityMap
  return select(pixel_position(first_pixel(reader.pixels)), reader.pixel, is_empty(reader.pixels));
#else
  return reader.pixel;
#endif
}

#if coarse
fn in_each_pixel(mask: u32) -> u32 {
  return (mask * (0xffffffffu / ALL_SAMPLES)) & low_bits(SAMPLES << (fragment_log_size().x + fragment_log_size().y));
}

// From the fragment's corner, for the sample of a mask's bit.
fn coverage_location(bit: u32) -> vec2i {
  let offset = pixel_offset(bit >> firstTrailingBit(SAMPLES));
  return offset * 16 + sample_location(fragment.pixel + offset, bit & (SAMPLES - 1u));
}

// The bits run through the fragment's rows, and each of those lies a tile's row after the last.
fn stored_sample(bit: u32, pixel_samples: u32) -> u32 {
  let bits_in_rows_above = bit & (0u - fragment.width * pixel_samples);
  return fragment.stored_pixel * pixel_samples + bit + bits_in_rows_above * (fragment.across_tile - 1u);
}

fn samples_in(pixels: PixelSet) -> u32 {
  var samples = 0u;
  for (var rest = pixels & fragment.pixels; !is_empty(rest); rest = without_first_pixel(rest)) {
    samples |= ALL_SAMPLES << (pixel_in_fragment(pixel_position(first_pixel(rest))) * SAMPLES);
  }
  return samples;
}
#else
fn in_each_pixel(mask: u32) -> u32 {
  return mask;
}

// From the fragment's corner, for the sample of a mask's bit.
fn coverage_location(bit: u32) -> vec2i {
  return sample_location(fragment.pixel, bit) << fragment_log_size();
}

fn stored_sample(bit: u32, pixel_samples: u32) -> u32 {
  return select(fragment.stored_pixel, region_pixel(reading_pixel(fragment)), ${densityMap}) * pixel_samples + bit;
}

fn samples_in(pixels: PixelSet) -> u32 {
#if densityMap
  return select(ALL_SAMPLES, 0u, is_empty(pixels & fragment.pixels));
#else
  return select(0u, ALL_SAMPLES, has_pixel(pixels, fragment.block_pixel));
#endif
}
#endif

fn keep_pixels(pixels: PixelSet) {
  fragment.coverage &= samples_in(pixels);
  fragment.pixels &= pixels;
}

// Each write of a sample goes to every copy of it.
#if densityMap
fn has_copy(copy: u32) -> bool {
  return has_pixel(fragment.pixels, pixel_number(fragment.pixel + pixel_offset(copy)));
}

fn stored_copy(copy: u32, bit: u32, pixel_samples: u32) -> u32 {
  return region_pixel(fragment.pixel + pixel_offset(copy)) * pixel_samples + bit;
}
#else
fn has_copy(copy: u32) -> bool {
  return true;
}

fn stored_copy(copy: u32, bit: u32, pixel_samples: u32) -> u32 {
  return stored_sample(bit, pixel_samples);
}
#endif
