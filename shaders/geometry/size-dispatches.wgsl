// Turns the length of each work list into the size of the dispatch that consumes it. The size after
// the last list's is the sweep's, which takes the tiles of all parts.
#include common/scratch

@group(0) @binding(3) var<storage, read_write> dispatch_sizes: array<vec4u>;

fn dispatch_size(threads: u32) -> vec4u {
  return vec4u((threads + WORKGROUP_SIZE - 1u) / WORKGROUP_SIZE, 1u, 1u, 0u);
}

@compute @workgroup_size(1)
fn main() {
  let batch = load_batch(0u);
  for (var list = 0u; list < batch.list_count; list++) {
    dispatch_sizes[list] = dispatch_size(list_length(list) * geometry[batch.list_threads + list]);
  }
  var touched_tiles = 0u;
  for (var index = 0u; index < batch.part_count; index++) {
    let part = batch.parts + index * PART_RECORD_WORDS;
    store_part_first_touched_tile(part, touched_tiles);
    touched_tiles += list_length(load_part(part).tile_list_index);
  }
  // The sweep's first thread always has the status to pass on.
  dispatch_sizes[batch.list_count] = dispatch_size(max(touched_tiles, 1u));
}
