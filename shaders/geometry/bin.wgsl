// Marks a primitive in the bins of the tiles that it may touch.
#include common/bin-words

// The tile's number within the region. It wraps to a large number before the region.
fn region_tile(batch: Batch, position: vec2i, layer: u32) -> u32 {
  let row = layer * batch.framebuffer_tiles.y + u32(position.y);
  return row * batch.framebuffer_tiles.x + u32(position.x) - batch.region_first_tile;
}

// Whoever first sets a bit in a word also marks the level above, and so the tile is listed once.
fn mark_tile(batch: Batch, part: Part, slot: u32, tile: u32) {
  let index = slot - part.first_slot;
  var is_first = tile < batch.region_tile_count;
  if is_first {
    is_first = atomicOr(&bins.words[leaf_word(batch, part, tile, index >> 5u)], 1u << (index & 31u)) == 0u;
  }
  if is_first {
    let summary = summary_word(batch, part, tile, index >> 10u);
    is_first = atomicOr(&bins.words[summary], 1u << ((index >> 5u) & 31u)) == 0u;
  }
  if is_first {
    is_first = atomicOr(&bins.words[top_word(batch, part, tile)], 1u << (index >> 10u)) == 0u;
  }
  if is_first {
    append_to_list(part.tile_list_index, part.tile_list, tile);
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
    var position = tiles.xy;
    loop {
      mark_tile(batch, part, slot, region_tile(batch, position, layer));
      continuing {
        position = select(position + vec2i(1, 0), vec2i(tiles.x, position.y + 1), position.x >= tiles.z);
        break if position.y > tiles.w;
      }
    }
  }
}
