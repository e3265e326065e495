// A tile has a bit for each slot of the batch, so its primitives come in order. Above these leaf
// words, a summary word marks those that are not zero. Each fine run has a top word for the tile,
// which does the same for the summaries, and then a count of its primitives there.
//
// Leaves and summaries share a table, whose addresses wrap. So bins cannot overflow: tiles that share
// a word only meet each other's primitives, which cover nothing of theirs.
#include common/scratch

// These give addresses in `bins`. `tile` counts from the region's first.
fn top_word(marks: u32, tile: u32) -> u32 {
  return marks + 2u * tile;
}

fn count_word(marks: u32, tile: u32) -> u32 {
  return top_word(marks, tile) + 1u;
}

fn summary_word(batch: Batch, tile: u32, slot: u32) -> u32 {
  return batch.bin_table + ((tile * batch.tile_words + (slot >> 10u)) & batch.bin_mask);
}

fn leaf_word(batch: Batch, tile: u32, slot: u32) -> u32 {
  return batch.bin_table + ((tile * batch.tile_words + batch.first_leaf + (slot >> 5u)) & batch.bin_mask);
}

fn load_bin_word(batch: Batch, word: u32) -> u32 {
#if atomicBins
  return atomicLoad(&bins[word]);
#else
  return scratch.words[batch.bins + word];
#endif
}
