// Completes the records of an indirect draw from its arguments. Its pieces reserve the slots of the
// largest draw allowed, and each keeps as many as the real draw fills.
#include common/scratch

struct IndirectDispatch {
  // In words.
  arguments: u32,
  draws: u32,
  draw_count: u32,
  // Its length becomes the number of threads that assembly and set-up need.
  thread_list_index: u32,
  bound_indices: u32,
  max_primitives: u32,
  corners: u32,
  is_list: u32,
  slots_per_primitive: u32,
}

@group(0) @binding(0) var<uniform> indirect: IndirectDispatch;
@group(0) @binding(3) var<storage, read> arguments: array<u32>;

fn primitive_count(elements: u32) -> u32 {
  let shared_corners = indirect.corners - 1u;
  return select(max(elements, shared_corners) - shared_corners, elements / indirect.corners, indirect.is_list != 0u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= indirect.draw_count {
    return;
  }
  let address = indirect.draws + id.x * DRAW_RECORD_WORDS;
  let draw = load_draw(address);
  let is_indexed = draw.index_bytes != 0u;
  let elements = arguments[indirect.arguments];
  let instances = arguments[indirect.arguments + 1u];
  let first_element = arguments[indirect.arguments + 2u];
  let base_vertex = select(0u, arguments[indirect.arguments + 3u], is_indexed);
  let first_instance = arguments[indirect.arguments + select(3u, 4u, is_indexed)];

  let primitives = primitive_count(elements);
  var status = 0u;
  if (primitives != 0u) & (instances != 0u) {
    let held = indirect.bound_indices;
    if instances > indirect.max_primitives / primitives {
      status = STATUS_INDIRECT_TOO_LARGE;
    } else if is_indexed & ((first_element > held) | (elements > held - first_element)) {
      status = STATUS_INDIRECT_OUT_OF_RANGE;
    }
  }
  atomicOr(&bins.status, status);

  // Until now the record counted its position from the start of the whole draw.
  let per_instance = max(primitives * indirect.slots_per_primitive, 1u);
  let total = select(0u, primitives * indirect.slots_per_primitive * instances, status == 0u);
  let slot_count = min(draw.slot_count, total - min(total, draw.first_position));
  store_draw_slot_count(address, slot_count);
  store_draw_slots_per_instance(address, per_instance);
  store_draw_first_position(address, draw.first_position % per_instance);
  store_draw_first_instance(address, first_instance + draw.first_position / per_instance);
  store_draw_first_element(address, draw.first_element + first_element);
  store_draw_base_vertex(address, base_vertex);

  if slot_count > 0u {
    let threads = (slot_count - 1u) / load_batch(0u).primitives_per_thread + 1u;
    // Another thread is storing into the first record, so only its `first_thread` may be read.
    let earlier = draw.first_thread - geometry[indirect.draws];
    atomicMax(&bins.list_lengths[indirect.thread_list_index], earlier + threads);
  }
}
