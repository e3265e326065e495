// The fine stage. A thread owns one block of a tile that the part touches, and draws that tile's
// primitives in order.
#include common/loop-check
#include fine/bin-walk

const BLOCKS_ACROSS = u32(TILE_SIZE) / BLOCK_SIZE;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let part = load_part(parameters.part);
  let item = id.x / (BLOCKS_ACROSS * BLOCKS_ACROSS);
  if item < list_length(part.tile_list_index + u32(is_slice())) {
    batch = load_batch(0u);
    load_state();
    let tile = geometry[part.tile_list + u32(is_slice()) * batch.largest_region_tiles + item];
    let in_tile = vec2u(id.x, id.x / BLOCKS_ACROSS) % BLOCKS_ACROSS * BLOCK_SIZE;
    let origin = tile_origin(batch.region_first_tile + tile, batch.framebuffer_tiles);
    block = Block(tile, origin.xy + vec2i(in_tile), u32(origin.z), parameters.zero);
    hoist_attachment_lengths();
    begin_block_rate();
    begin_block_rectangles();

    draw_bin(part);
    add_counted_samples(part);
    report_cut_short_loops(block.zero);
  }
}
