// Operations on sets of a block's pixels.
#include common/bits
#include fine/context

// The first pixel of each row of a word.
const FIRST_COLUMN = ${firstColumnBits}u;

fn is_empty(pixels: PixelSet) -> bool {
  return (pixels.x | pixels.y) == 0u;
}

// `bits` must fit into the word of pixel `first`.
fn pixels_from(first: u32, bits: u32) -> PixelSet {
  let word = bits << (first & 31u);
  return select(PixelSet(word, 0u), PixelSet(0u, word), first >= 32u);
}

fn has_pixel(pixels: PixelSet, pixel: u32) -> bool {
  return !is_empty(pixels & pixels_from(pixel, 1u));
}

fn first_pixel(pixels: PixelSet) -> u32 {
  let in_high = pixels.x == 0u;
  return lowest_bit_index(select(pixels.x, pixels.y, in_high)) + select(0u, 32u, in_high);
}

fn without_first_pixel(pixels: PixelSet) -> PixelSet {
  return PixelSet(without_lowest_bit(pixels.x), select(pixels.y, without_lowest_bit(pixels.y), pixels.x == 0u));
}

fn pixel_position(pixel: u32) -> vec2i {
  return block.origin + vec2i(vec2u(pixel & (BLOCK_SIZE - 1u), pixel >> firstTrailingBit(BLOCK_SIZE)));
}

fn pixels_before(pixel: u32) -> PixelSet {
  return PixelSet(low_bits(pixel), low_bits(max(pixel, 32u) - 32u));
}

fn pixel_number(position: vec2i) -> u32 {
  let in_block = vec2u(position - block.origin);
  return in_block.y * BLOCK_SIZE + in_block.x;
}

// `corners` has the first pixel of a box and the one just past its last.
fn box_pixels(corners: vec4i) -> PixelSet {
  let inside = vec4u(clamp(corners - block.origin.xyxy, vec4i(0), vec4i(i32(BLOCK_SIZE))));
  let columns = (((1u << inside.z) - 1u) & ~((1u << inside.x) - 1u)) * FIRST_COLUMN;
  return pixels_before(inside.w * BLOCK_SIZE) & ~pixels_before(inside.y * BLOCK_SIZE) & PixelSet(columns);
}

fn rectangle_pixels(packed: vec2u) -> PixelSet {
  return box_pixels(vec4i(unpack_corner(packed.x), unpack_corner(packed.y)));
}
