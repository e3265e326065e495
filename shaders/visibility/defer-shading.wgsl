// Takes the place of the colour write, in a fine kernel that leaves shading for later.
#include visibility/pending-samples

var<private> deferred_samples: u32;
// The TileList that this thread last added its tile to.
var<private> listed_in: u32;

fn defer_shading() {
#for sample in denseBits(fragment.color_coverage, colorCoverageBits)
  ${slotHolder.buffer}[slot_word(stored_sample(sample, COLOR_SAMPLES))] = slot;
#endfor
  let pixel = vec2u(fragment.pixel & vec2i(7));
  let in_quad_order = (pixel.y & 6u) * 8u + (pixel.x & 6u) * 2u + (pixel.y & 1u) * 2u + (pixel.x & 1u);
  let address = pending_address(in_quad_order >> firstTrailingBit(PENDING_WORD_PIXELS));
  scratch.words[address] |= fragment.color_coverage << ((in_quad_order & (PENDING_WORD_PIXELS - 1u)) * COLOR_SAMPLES);
  deferred_samples |= fragment.color_coverage;
}

// A shade run gets the tiles in which one of its primitives has passed. A tile's mark is one bit.
fn list_tile_to_shade() {
  let list = load_draw(primitive.draw).shade_tiles;
  if (deferred_samples != 0u) & (list != listed_in) {
    let tiles = load_tile_list(list);
    let bit = 1u << (block.tile & 31u);
    if (atomicOr(&bins[tiles.marks + (block.tile >> 5u)], bit) & bit) == 0u {
      append_to_list(tiles.counter, tiles.items, block.tile);
    }
    listed_in = list;
  }
  deferred_samples = 0u;
}
