// Ends a batch: zeroes the bin words that were set, which are few, and passes on the status and
// which tiles were touched.
#include common/bin-words
#include common/bits

@group(0) @binding(3) var<storage, read_write> status: u32;
// Several parts may touch one tile.
@group(0) @binding(4) var<storage, read_write> touched_tiles: array<atomic<u32>>;

fn take_word(word: u32) -> u32 {
  let bits = bins.words[word];
  bins.words[word] = 0u;
  return bits;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x == 0u {
    status |= atomicLoad(&bins.status);
  }
  let batch = load_batch(0u);
  let part = load_part(find_record(batch.parts, batch.part_count, PART_RECORD_WORDS, id.x));
  let item = id.x - part.first_touched_tile;
  if item >= list_length(part.tile_list_index) {
    return;
  }
  let tile = geometry[part.tile_list + item];
  // A resolve trusts the marks only if they have room for every tile.
  atomicStore(&touched_tiles[min(batch.region_first_tile + tile, arrayLength(&touched_tiles) - 1u)], 1u);
  let top = take_word(top_word(part, tile)) & TOP_SUMMARIES;
#for summary in bits(top, summaries)
#for leaf in bits(take_word(summary_word(part, tile, summary)), leaves)
  bins.words[leaf_word(part, tile, summary * 32u + leaf)] = 0u;
#endfor
#endfor
}
