// Each tile has a bit for every primitive of a part, so a bin cannot overflow and its bits are in
// primitive order. Above these leaf words, a summary word marks those that are not zero, and a top
// word does the same for the summaries.
#include common/scratch

// `tile` counts from the region's first.
fn bin_word(batch: Batch, row: u32, tile: u32) -> u32 {
  return row * batch.bin_row_words + tile;
}

fn top_word(batch: Batch, part: Part, tile: u32) -> u32 {
  return bin_word(batch, part.top_row, tile);
}

fn summary_word(batch: Batch, part: Part, tile: u32, summary: u32) -> u32 {
  return bin_word(batch, part.top_row + 1u + summary, tile);
}

fn leaf_word(batch: Batch, part: Part, tile: u32, leaf: u32) -> u32 {
  return bin_word(batch, part.leaf_row + leaf, tile);
}
