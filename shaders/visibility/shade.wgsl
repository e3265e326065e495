// The shade stage. A thread takes some quads of a tile, and shades the run's fragments that show there.
// Each sample has one such fragment, so no order is needed.
#include common/loop-check
#include common/pieces
#include fine/draw-fragments
#include framebuffer/color-write
#include operations/fragment-shading

const TILE_THREADS = ${threadsPerTile}u;
const THREAD_WORDS = TILE_PENDING_WORDS / TILE_THREADS;

// The visibility kernel has run the tests, so only shading and the colour write are left.
fn fragment_operations() {
  fragment_shading();
#for lane in copies(lanes)
  take_lane(lane);
  fragment.color_coverage = fragment.coverage;
  blend_and_write_colors();
#endfor
}

fn shade_words(tile: vec2i, first: u32, slots: vec2u) {
  var next = first;
  var ends = false;
  loop {
    // Threads that run in step would all pay for a shader that only one of them has a fragment for.
    loop {
      let goes_on = visible.others != 0u;
      next += u32(!goes_on);
      find_visible(tile, next - 1u, select(scratch.words[pending_address(next - 1u)], visible.others, goes_on), slots);
      ends = (visible.others == 0u) & (next == first + THREAD_WORDS);
      continuing {
        break if (visible.samples != 0u) | ends;
      }
    }
    if visible.samples != 0u {
      scratch.words[pending_address(next - 1u)] &= ~visible.samples;
      take_primitive(visible.slot);
      draw_fragments(visible_pixels());
    }
    continuing {
      break if ends;
    }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  load_parameters();
  let item = thread_index(id) / TILE_THREADS;
  if item < counted(parameters.tile_counter) {
    batch = load_batch(0u);
    load_state();
    let tile = scratch.words[parameters.tile_items + item];
    let origin = tile_origin(batch.region_first_tile + tile, batch.framebuffer_tiles);
    block = Block(tile, origin.xy, u32(origin.z), parameters.zero);
    hoist_attachment_lengths();
    shade_words(origin.xy, id.x % TILE_THREADS * THREAD_WORDS, run_slots(batch, Run(parameters.run.x, parameters.run.y)));
    report_cut_short_loops(block.zero);
  }
}
