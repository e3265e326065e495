// A running sum along the slots of one draw call, by one workgroup. The file that includes this one
// defines scan_item(), store_scan(), scan_modulus() and CARRY_WORD. A draw's batches come in order, and
// each leaves its total for the next.
#include common/pieces

const SCAN_THREADS = 128u;

@group(0) @binding(0) var<uniform> run: Run;

var<private> batch: Batch;
var<private> draw: Draw;
var<private> piece: Piece;

struct Scan {
  // What came before does not count.
  resets: bool,
  sum: u32,
  largest: u32,
}

var<workgroup> totals: array<Scan, SCAN_THREADS>;

fn join(a: Scan, b: Scan) -> Scan {
  if b.resets {
    return b;
  }
  return Scan(a.resets, (a.sum + b.sum) % scan_modulus(), max(a.largest, b.largest));
}

// Takes the slot's piece in hand, and returns whether the slot has a primitive.
fn reach_slot(slot: u32) -> bool {
  if slot - piece.first_slot >= piece.slot_count {
    piece = piece_at(batch, run, slot);
  }
  return slot - piece.first_slot < piece.slot_count;
}

@compute @workgroup_size(SCAN_THREADS)
fn main(@builtin(local_invocation_index) thread: u32) {
  batch = load_batch(0u);
  draw = load_draw(load_piece(piece_address(batch, run.first_piece)).draw);
  let slots = run_slots(batch, run);
  let share = (slots.y - slots.x + SCAN_THREADS - 1u) / SCAN_THREADS;
  let first = slots.x + thread * share;
  let end = min(first + share, slots.y);

  var total = Scan();
  for (var slot = first; slot < end; slot++) {
    if reach_slot(slot) {
      total = join(total, scan_item(slot));
    }
  }
  totals[thread] = total;
  var running = Scan(false, scratch.header.carry[CARRY_WORD], scratch.header.carry[CARRY_WORD + 1u]);
  workgroupBarrier();
  storageBarrier();

  for (var earlier = 0u; earlier < thread; earlier++) {
    running = join(running, totals[earlier]);
  }
  for (var slot = first; slot < end; slot++) {
    if reach_slot(slot) {
      let item = scan_item(slot);
      store_scan(slot, join(running, Scan(item.resets, 0u, 0u)));
      running = join(running, item);
    }
  }
  // A call with no slots in this batch must leave the total of another call alone.
  if (thread == SCAN_THREADS - 1u) & (share != 0u) {
    scratch.header.carry[CARRY_WORD] = running.sum;
    scratch.header.carry[CARRY_WORD + 1u] = running.largest;
  }
}
