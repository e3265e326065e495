// A thread of assembly or set-up takes a few consecutive primitives of one draw.
#include common/scratch

struct DrawThread {
  draw_address: u32,
  draw: Draw,
  // Counted from the draw's first slot. Empty for a thread past the last draw.
  first: u32,
  end: u32,
}

fn draw_thread(batch: Batch, thread: u32) -> DrawThread {
  let address = find_record(batch.draws, batch.draw_count, DRAW_RECORD_WORDS, thread);
  let draw = load_draw(address);
  let first = (thread - draw.first_thread) * batch.primitives_per_thread;
  return DrawThread(address, draw, first, min(first + batch.primitives_per_thread, draw.slot_count));
}
