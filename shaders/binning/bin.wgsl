// Marks a primitive in the bins of the tiles that it may touch.
#include common/bin-words

// The tile's number within the region. It wraps to a large number before the region.
fn region_tile(batch: Batch, position: vec2i, layer: u32) -> u32 {
  let row = layer * batch.framebuffer_tiles.y + u32(position.y);
  return row * batch.framebuffer_tiles.x + u32(position.x) - batch.region_first_tile;
}

// The slot's bit in a leaf, a summary and a top word.
fn bin_bits(batch: Batch, slot: u32) -> vec3u {
  return vec3u(1u) << (vec3u(slot, slot >> 5u, slot >> batch.top_shift) & vec3u(31u));
}

// Whoever first counts a primitive in a tile lists it.
fn mark_tile(batch: Batch, tiles: TileList, slot: u32, bits: vec3u, tile: u32) {
  if tile < batch.region_tile_count {
    atomicOr(&bins[leaf_word(batch, tile, slot)], bits.x);
    atomicOr(&bins[summary_word(batch, tile, slot)], bits.y);
    atomicOr(&bins[top_word(tiles.marks, tile)], bits.z);
    if atomicAdd(&bins[count_word(tiles.marks, tile)], 1u) == 0u {
      append_to_list(tiles.counter, tiles.items, tile);
    }
  }
}

// The first and the last tile of pixel bounds.
fn tile_bounds(bounds: vec4i) -> vec4i {
  return vec4i(bounds.xy, bounds.zw - 1) >> vec4u(3u);
}

// A primitive within 2x2 tiles is marked here, by its bounds. A larger one waits for more threads.
fn bin_primitive(batch: Batch, tiles: TileList, slot: u32, bounds: vec4i, layer: u32) {
  let box = tile_bounds(bounds);
  if any(box.zw - box.xy > vec2i(1)) {
    append_to_list(LARGE_COUNTER, batch.large_list, slot);
  } else {
    let bits = bin_bits(batch, slot);
    var position = box.xy;
    loop {
      var tile = region_tile(batch, position, layer);
#if binsByEdges
      tile = select(batch.region_tile_count, tile, reaches_tile(bounds, position));
#endif
      mark_tile(batch, tiles, slot, bits, tile);
      continuing {
        position = select(position + vec2i(1, 0), vec2i(box.x, position.y + 1), position.x >= box.z);
        break if position.y > box.w;
      }
    }
  }
}
