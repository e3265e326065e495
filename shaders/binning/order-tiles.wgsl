// Tile ordering. Threads that run in step all take as long as the slowest, so this brings tiles with
// like numbers of primitives together in a run's list. Tiles are independent, and any order is right.
#include common/bin-words

@group(0) @binding(0) var<uniform> tiles: TileList;

// A thread sorts this many consecutive items, by counting.
const ITEMS = ${constants.orderedTiles}u;
const RANKS = 32u;

// Four ranks to each doubling of the count, the fullest first.
fn rank_of(count: u32) -> u32 {
  let quarter_octaves = (bitcast<u32>(f32(i32(count))) >> 21u) - 4u * 127u;
  return RANKS - 1u - min(quarter_octaves, RANKS - 1u);
}

@compute @workgroup_size(${constants.orderingThreads})
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let length = counted(tiles.counter);
  let count = min(ITEMS, length - min(length, id.x * ITEMS));
  let list = tiles.items + id.x * ITEMS;

  var items: array<vec2u, ITEMS>;
  var places: array<u32, RANKS>;
  for (var item = 0u; item < count; item++) {
    let tile = scratch.words[list + item];
    let rank = rank_of(load_bin_word(batch, count_word(tiles.marks, tile)));
    items[item] = vec2u(tile, rank);
    places[rank]++;
  }
  var place = list;
  for (var rank = 0u; rank < RANKS; rank++) {
    let ranked = places[rank];
    places[rank] = place;
    place += ranked;
  }
  for (var item = 0u; item < count; item++) {
    scratch.words[places[items[item].y]] = items[item].x;
    places[items[item].y]++;
  }
}
