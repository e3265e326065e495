// Meets the primitives of a tile's bin in order.
//
// Slices keep parts large on a small loop budget. A part's first dispatch leaves out the crowded
// tiles, and each later one draws those alone, for a slice of the part's primitives.
#include common/bin-words
#include fine/draw-primitive

#if slicesParts
fn is_slice() -> bool {
  return parameters.slice_leaves.y != 0u;
}

// The bits of a word that stand for `first` up to `end`, counted from its lowest.
fn bits_between(first: i32, end: i32) -> u32 {
  let bits = low_bits(u32(clamp(end, 0, 32))) & ~low_bits(u32(clamp(first, 0, 32)));
  return select(0xffffffffu, bits, is_slice());
}

fn summaries_to_draw(part: Part, top: u32) -> u32 {
  let summaries = vec2i((parameters.slice_leaves + vec2u(0u, 31u)) / 32u);
  let waits = !is_slice() & (primitives_in(top) > part.crowding);
  return select(top & TOP_SUMMARIES & bits_between(summaries.x, summaries.y), 0u, waits);
}

fn leaves_to_draw(summary: u32) -> u32 {
  let leaves = vec2i(parameters.slice_leaves) - i32(32u * summary);
  return bits_between(leaves.x, leaves.y);
}
#else
fn is_slice() -> bool {
  return false;
}

fn summaries_to_draw(part: Part, top: u32) -> u32 {
  return top & TOP_SUMMARIES;
}

fn leaves_to_draw(summary: u32) -> u32 {
  return 0xffffffffu;
}
#endif

fn draw_bin(part: Part) {
  var top = summaries_to_draw(part, bins.words[top_word(part, block.tile)]);
  let occluder = select(0u, bins.words[part.occluders + block.tile], ${cullsOccluded} & (part.occluders != 0u));
  var summary = 0u;
  var summary_bits = 0u;
  var leaf = 0u;
  var leaf_bits = 0u;
  loop {
    // Only slicing can leave a word with no bits.
    if ((leaf_bits | summary_bits) == 0u) & (!${slicesParts} | (top != 0u)) {
      summary = lowest_bit_index(top);
      top = without_lowest_bit(top);
      summary_bits = bins.words[summary_word(part, block.tile, summary)] & leaves_to_draw(summary);
    }
    if (leaf_bits == 0u) & (!${slicesParts} | (summary_bits != 0u)) {
      leaf = summary * 32u + lowest_bit_index(summary_bits);
      summary_bits = without_lowest_bit(summary_bits);
      leaf_bits = bins.words[leaf_word(part, block.tile, leaf)];
    }
    if !${slicesParts} | (leaf_bits != 0u) {
      draw_primitive(part, occluder, part.first_slot + leaf * 32u + lowest_bit_index(leaf_bits));
    }
    continuing {
      leaf_bits = without_lowest_bit(leaf_bits);
      break if (top | summary_bits | leaf_bits) == 0u;
    }
  }
}
