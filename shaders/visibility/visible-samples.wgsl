// Finds the samples that show a run's primitives. In the shade kernel this stands for rasterization,
// and the block is the quad in hand.
#include visibility/pending-samples

const NO_SLOT = 0xffffffffu;

// Of one word of pending samples.
struct Visible {
  slot: u32,
  // Those that show the slot's primitive, and those that show another of the run's.
  samples: u32,
  others: u32,
  first_lane: u32,
}

var<private> visible: Visible;

// Takes the word's quad in hand, and the first primitive of `slots` that one of `pending` shows.
fn find_visible(tile: vec2i, word: u32, pending: u32, slots: vec2u) {
  let first_pixel = word * PENDING_WORD_PIXELS;
  block.origin = tile + vec2i(vec2u(first_pixel >> 1u, first_pixel >> 3u) & vec2u(6u));
  visible = Visible(NO_SLOT, 0u, 0u, first_pixel & 3u);
  let first_stored = (region_pixel(block.origin) + 4u * visible.first_lane) * SAMPLES;
#for sample in denseBits(pending, pendingBits)
  // The quad's second row lies six pixels further on.
  let shown = ${slotHolder.buffer}[slot_word(first_stored + sample + select(0u, 6u * SAMPLES, sample >= 2u * SAMPLES))];
  let is_own = (shown >= slots.x) & (shown < slots.y);
  visible.slot = select(visible.slot, shown, is_own & (visible.slot == NO_SLOT));
  visible.samples |= select(0u, sample_bit, is_own & (shown == visible.slot));
  visible.others |= select(0u, sample_bit, is_own & (shown != visible.slot));
#endfor
}

fn pixel_coverage(pixel: u32) -> u32 {
  let in_word = pixel - visible.first_lane;
  return select(0u, (visible.samples >> (in_word * SAMPLES)) & ALL_SAMPLES, in_word < PENDING_WORD_PIXELS);
}

fn visible_pixels() -> PixelSet {
  var pixels = 0u;
#for pixel in copies(quadLanes)
  pixels |= select(1u << pixel, 0u, pixel_coverage(pixel) == 0u);
#endfor
  return PixelSet(pixels, 0u);
}
