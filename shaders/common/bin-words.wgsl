// Each tile has a bit for every primitive of a part, so a bin cannot overflow and its bits are in
// primitive order. Above these leaf words, a summary word marks those that are not zero, and a top
// word does the same for the summaries in its low half. Its high half counts the primitives.
#include common/scratch

const TOP_SUMMARIES = 0xffffu;
const TOP_PRIMITIVE = 0x10000u;

fn primitives_in(top: u32) -> u32 {
  return top >> 16u;
}

// A tile's words lie together: the top word, the summaries, then the leaves. `tile` counts from the
// region's first.
fn top_word(part: Part, tile: u32) -> u32 {
  return part.first_bin_word + tile * part.tile_words;
}

fn summary_word(part: Part, tile: u32, summary: u32) -> u32 {
  return top_word(part, tile) + 1u + summary;
}

fn leaf_word(part: Part, tile: u32, leaf: u32) -> u32 {
  return top_word(part, tile) + part.first_leaf + leaf;
}
