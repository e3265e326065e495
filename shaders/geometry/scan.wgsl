// A running sum along one piece of a draw, by one workgroup. The file that includes this one defines
// scan_item(), store_scan(), scan_modulus() and CARRY_WORD. The pieces of a draw are scanned in order,
// and each leaves its total for the next.
#include common/scratch

struct ScanDispatch {
  draw: u32,
}

@group(0) @binding(0) var<uniform> dispatch: ScanDispatch;

struct Scan {
  // What came before does not count.
  resets: bool,
  sum: u32,
  largest: u32,
}

var<workgroup> totals: array<Scan, WORKGROUP_SIZE>;

fn join(draw: Draw, a: Scan, b: Scan) -> Scan {
  if b.resets {
    return b;
  }
  return Scan(a.resets, (a.sum + b.sum) % scan_modulus(draw), max(a.largest, b.largest));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(local_invocation_index) thread: u32) {
  let batch = load_batch(0u);
  let draw = load_draw(dispatch.draw);
  let carry = batch.carry + CARRY_WORD;
  let share = (draw.slot_count + WORKGROUP_SIZE - 1u) / WORKGROUP_SIZE;
  let end = min((thread + 1u) * share, draw.slot_count);

  var total = Scan();
  for (var local = thread * share; local < end; local++) {
    total = join(draw, total, scan_item(draw, local, primitive_address(batch, draw.first_slot + local)));
  }
  totals[thread] = total;
  var running = Scan(false, geometry[carry], geometry[carry + 1u]);
  workgroupBarrier();
  storageBarrier();

  for (var earlier = 0u; earlier < thread; earlier++) {
    running = join(draw, running, totals[earlier]);
  }
  for (var local = thread * share; local < end; local++) {
    let address = primitive_address(batch, draw.first_slot + local);
    let item = scan_item(draw, local, address);
    store_scan(draw, local, address, join(draw, running, Scan(item.resets, 0u, 0u)));
    running = join(draw, running, item);
  }
  if thread == WORKGROUP_SIZE - 1u {
    geometry[carry] = running.sum;
    geometry[carry + 1u] = running.largest;
  }
}
