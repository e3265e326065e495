// Checks the arguments of each draw of an indirect call, and makes a piece of them.
#include common/pieces

@group(0) @binding(0) var<uniform> call: IndirectArguments;
@group(0) @binding(2) var<storage, read> arguments: array<u32>;
@group(0) @binding(3) var<storage, read> counts: array<u32>;

fn primitive_count(elements: u32) -> u32 {
  let shared_corners = call.corners - 1u;
  return select(max(elements, shared_corners) - shared_corners, elements / call.corners, call.is_list != 0u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= call.draw_count {
    return;
  }
  let is_indexed = load_draw(call.draw).index_bytes != 0u;
  let at = call.arguments + id.x * select(4u, 5u, is_indexed);
  let elements = arguments[at];
  let is_counted = (call.has_count == 0u) | (call.first_draw + id.x < counts[call.count]);
  let instances = select(0u, arguments[at + 1u], is_counted);
  let first_element = arguments[at + 2u];

  let primitives = primitive_count(elements);
  var total = primitives * instances;
  if (primitives != 0u) & (instances != 0u) {
    let held = call.bound_indices;
    if instances > call.max_primitives / primitives {
      report(STATUS_INDIRECT_TOO_LARGE);
      total = 0u;
    } else if is_indexed & ((first_element > held) | (elements > held - first_element)) {
      report(STATUS_INDIRECT_OUT_OF_RANGE);
      total = 0u;
    }
  }

  let piece = piece_address(load_batch(0u), call.first_piece + id.x);
  // Until the slots are divided, this says whether the draw is beyond what is guaranteed.
  store_piece_first_slot(piece, u32(total > call.guaranteed_primitives));
  store_piece_slot_count(piece, total * call.slots_per_primitive);
  store_piece_draw(piece, call.draw);
  store_piece_first_position(piece, 0u);
  store_piece_slots_per_instance(piece, select(primitives * call.slots_per_primitive, 1u, total == 0u));
  store_piece_first_instance(piece, arguments[at + select(3u, 4u, is_indexed)]);
  store_piece_first_element(piece, call.first_index + first_element);
  store_piece_base_vertex(piece, select(0u, arguments[at + 3u], is_indexed));
}
