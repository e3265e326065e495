// A thread of assembly or set-up takes a few consecutive slots of one draw.
#include common/scratch

// The threads whose draws need this kernel, and the indices that it binds.
struct ThreadRange {
  first_thread: u32,
  end_thread: u32,
}

@group(0) @binding(0) var<uniform> threads: ThreadRange;

struct DrawThread {
  draw_address: u32,
  draw: Draw,
  // Counted from the draw's first thread.
  thread: u32,
  is_needed: bool,
  // Counted from the draw's first slot. Empty for a thread with nothing to do.
  first: u32,
  end: u32,
}

fn draw_thread(batch: Batch, id: u32) -> DrawThread {
  let thread = threads.first_thread + id;
  let address = find_record(batch.draws, batch.draw_count, DRAW_RECORD_WORDS, thread);
  let draw = load_draw(address);
  let first = (thread - draw.first_thread) * batch.primitives_per_thread;
  let end = min(first + batch.primitives_per_thread, draw.slot_count);
  let is_needed = thread < threads.end_thread;
  return DrawThread(address, draw, thread - draw.first_thread, is_needed, first, select(0u, end, is_needed));
}
