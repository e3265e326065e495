// Starts a repeat of a batch of indirect draws. The first time, it gives their pieces consecutive slots, and each
// later time it moves the batch's window on. Guaranteed draws always fit, and the larger ones take
// what those leave.
#include common/dispatch-sizes
#include common/bits
#include indirect/used-words

@group(0) @binding(0) var<uniform> division: SlotDivision;

// The slots of guaranteed draws, and those of larger ones.
var<workgroup> sums: array<vec2u, WORKGROUP_SIZE>;

fn saturating_add(a: vec2u, b: vec2u) -> vec2u {
  return min(a + b, vec2u(0x40000000u));
}

fn slots_wanted(batch: Batch, index: u32) -> vec2u {
  let piece = load_piece(piece_address(batch, index));
  let slots = (piece.slot_count + batch.slots_per_thread - 1u) & ~(batch.slots_per_thread - 1u);
  return select(vec2u(slots, 0u), vec2u(0u, slots), piece.first_slot != 0u);
}

fn divide_slots(batch: Batch, thread: u32) {
  let share = (division.piece_count + WORKGROUP_SIZE - 1u) / WORKGROUP_SIZE;
  let end = min((thread + 1u) * share, division.piece_count);
  var own = vec2u();
  for (var index = thread * share; index < end; index++) {
    own = saturating_add(own, slots_wanted(batch, index));
  }
  sums[thread] = own;
  workgroupBarrier();

  var before = vec2u();
  var total = vec2u();
  for (var other = 0u; other < WORKGROUP_SIZE; other++) {
    before = select(before, total, other == thread);
    total = saturating_add(total, sums[other]);
  }
  let room = division.total_slots - total.x;
  for (var index = thread * share; index < end; index++) {
    let wanted = slots_wanted(batch, index);
    store_piece_first_slot(piece_address(batch, index), before.x + min(before.y, room));
    before = saturating_add(before, wanted);
    if (wanted.y != 0u) & (before.y > room) {
      store_piece_slot_count(piece_address(batch, index), 0u);
      report(STATUS_INDIRECT_TOO_LARGE);
    }
  }
  if thread == 0u {
    store_piece_first_slot(piece_address(batch, division.piece_count), total.x + min(total.y, room));
  }
}

fn set_counter(counter: u32, threads: u32) {
  atomicStore(&scratch.header.counters[counter], threads);
  size_dispatch(counter, threads);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(local_invocation_index) thread: u32) {
  var batch = load_batch(0u);
  if division.is_first != 0u {
    divide_slots(batch, thread);
  } else {
    batch.first_slot += batch.slot_count;
  }
  for (var counter = thread; counter < batch.counter_count; counter += WORKGROUP_SIZE) {
    atomicStore(&scratch.header.counters[counter], 0u);
  }
  storageBarrier();

  for (var index = thread; index < division.run_count; index += WORKGROUP_SIZE) {
    let counted_run = load_counted_run(division.runs + index * COUNTED_RUN_RECORD_WORDS);
    let slots = run_slots(batch, counted_run.run);
    set_counter(counted_run.counter, (slots.y - slots.x) / batch.slots_per_thread);
  }
  if thread == 0u {
    store_batch_first_slot(0u, batch.first_slot);
    let slots = first_slot_of(batch, division.piece_count);
    // Few slots need only the start of the table.
    batch.bin_mask = division.bin_mask & (2u * floor_power_of_two(32u * slots + 8u * batch.region_tile_count) - 1u);
    store_batch_bin_mask(0u, batch.bin_mask);
    set_counter(division.clear_counter, select(clearing_threads(used_words(batch, slots)).z, 0u, slots == 0u));
  }
}
