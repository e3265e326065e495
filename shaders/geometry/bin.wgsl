// Marks a primitive in the bins of the tiles that it may touch.
#include common/bin-words

// The tile's number within the region. It wraps to a large number before the region.
fn region_tile(batch: Batch, position: vec2i, layer: u32) -> u32 {
  let row = layer * batch.framebuffer_tiles.y + u32(position.y);
  return row * batch.framebuffer_tiles.x + u32(position.x) - batch.region_first_tile;
}

// Where a slot's bits lie in the words of tile 0.
struct BinBits {
  words: vec3u,
  bits: vec3u,
}

fn bin_bits(part: Part, slot: u32) -> BinBits {
  let index = slot - part.first_slot;
  let leaf = index >> 5u;
  let summary = index >> 10u;
  return BinBits(
    vec3u(leaf_word(part, 0u, leaf), summary_word(part, 0u, summary), top_word(part, 0u)),
    vec3u(1u) << (vec3u(index, leaf, summary) & vec3u(31u)),
  );
}

// Only whoever first sets a bit in a summary word adds that word's bit to the top word, and only
// whoever first adds to the top word lists the tile.
fn mark_tile(batch: Batch, part: Part, marks: BinBits, tile: u32) {
  if tile < batch.region_tile_count {
    let words = marks.words + tile * part.tile_words;
    atomicOr(&bins.words[words.x], marks.bits.x);
    let top_bit = select(0u, marks.bits.z, atomicOr(&bins.words[words.y], marks.bits.y) == 0u);
    let earlier = primitives_in(atomicAdd(&bins.words[words.z], TOP_PRIMITIVE + top_bit));
    if (earlier == 0u) | (earlier == part.crowding) {
      let crowded = u32(earlier != 0u);
      append_to_list(part.tile_list_index + crowded, part.tile_list + crowded * batch.largest_region_tiles, tile);
    }
  }
}

// The first and the last tile of pixel bounds.
fn tile_bounds(bounds: vec4i) -> vec4i {
  return vec4i(bounds.xy, bounds.zw - 1) >> vec4u(3u);
}

// A primitive within 2x2 tiles is marked here, by its bounds. A larger one waits for more threads.
fn bin_primitive(batch: Batch, part: Part, slot: u32, bounds: vec4i, layer: u32) {
  let tiles = tile_bounds(bounds);
  if any(tiles.zw - tiles.xy > vec2i(1)) {
    append_to_list(LARGE_LIST, batch.large_list, slot);
  } else {
    let marks = bin_bits(part, slot);
    var position = tiles.xy;
    loop {
      var tile = region_tile(batch, position, layer);
#if binsByEdges
      tile = select(batch.region_tile_count, tile, reaches_tile(bounds, position));
#endif
      mark_tile(batch, part, marks, tile);
      continuing {
        position = select(position + vec2i(1, 0), vec2i(tiles.x, position.y + 1), position.x >= tiles.z);
        break if position.y > tiles.w;
      }
    }
  }
}
