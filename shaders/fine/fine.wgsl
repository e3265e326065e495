// The fine stage. A thread owns one block of a tile that the run touches, and draws that tile's
// primitives in order.
//
// Under a small loop budget, a thread may have to stop early. It then lists itself with its place in
// the walk, and the run's later dispatches take the listed threads on from there.
#include common/loop-check
#include common/pieces
#include fine/bin-walk

const BLOCKS_ACROSS = u32(TILE_SIZE) / BLOCK_SIZE;
const TILE_BLOCKS = BLOCKS_ACROSS * BLOCKS_ACROSS;

// Returns the slot to go on from, which is `slots.y` or more at the end.
fn draw_block(thread: u32, slots: vec2u) -> u32 {
  load_state();
  let tile = scratch.words[parameters.tile_items + thread / TILE_BLOCKS];
  let in_tile = vec2u(thread, thread / BLOCKS_ACROSS) % BLOCKS_ACROSS * BLOCK_SIZE;
  let origin = tile_origin(batch.region_first_tile + tile, batch.framebuffer_tiles);
  block = Block(tile, origin.xy + vec2i(in_tile), u32(origin.z), parameters.zero);
  hoist_attachment_lengths();
  begin_block_rate();
  begin_block_rectangles();
#if marksTouchedTiles
  if (parameters.touched_tiles != 0u) & (thread % TILE_BLOCKS == 0u) {
    scratch.words[parameters.touched_tiles + batch.region_first_tile + tile] = 1u;
  }
#endif

  let next = draw_bin(slots);
  add_counted_samples();
  report_cut_short_loops(block.zero);
  return next;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  load_parameters();
  batch = load_batch(0u);
  var slots = run_slots(batch, Run(parameters.run.x, parameters.run.y));
  var thread = thread_index(id);
  var has_work = thread < counted(parameters.tile_counter) * TILE_BLOCKS;
#if mayStopEarly
  var entry = parameters.unfinished_list + 2u * thread;
  if parameters.is_first == 0u {
    slots.x = scratch.words[entry + 1u];
    has_work = (thread < counted(parameters.unfinished_counter)) & (slots.x < slots.y);
    thread = scratch.words[entry];
  }
  if has_work {
    let next = draw_block(thread, slots);
    if parameters.is_last != 0u {
      if next < slots.y {
        report(STATUS_LOOP_CUT_SHORT);
      }
    } else if (parameters.is_first == 0u) | (next < slots.y) {
      if parameters.is_first != 0u {
        entry = parameters.unfinished_list + 2u * atomicAdd(&scratch.header.counters[parameters.unfinished_counter], 1u);
      }
      scratch.words[entry] = thread;
      scratch.words[entry + 1u] = next;
    }
  }
#else
  if has_work {
    _ = draw_block(thread, slots);
  }
#endif
}
