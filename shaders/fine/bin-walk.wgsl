// Meets the primitives of a tile's bin in order. The walk's only state is the slot that it has reached.
#include common/bin-words
#include fine/draw-primitive

struct WalkStep {
  // Whether the step met a primitive whose bounds reach into the block.
  has_primitive: bool,
  slot: u32,
  bounds: vec2u,
  // Always beyond the slot that the step began at.
  next: u32,
}

fn bits_from(bits: u32, index: u32) -> u32 {
  return bits & (0xffffffffu << (index & 31u));
}

fn reaches_block(bounds: vec2u) -> bool {
  return all(unpack_corner(bounds.x) < block.origin + i32(BLOCK_SIZE)) & all(unpack_corner(bounds.y) > block.origin);
}

// `top` has a bit for the first slot, or for a later one.
fn walk_step(top: u32, slots: vec2u) -> WalkStep {
  var at = max(slots.x, lowest_bit_index(bits_from(top, slots.x >> batch.top_shift)) << batch.top_shift);
  let summary_start = at & ~1023u;
  let leaves = bits_from(load_bin_word(batch, summary_word(batch, block.tile, at)), at >> 5u);
  at = max(at, summary_start + 32u * lowest_bit_index(leaves));
  let bits = select(bits_from(load_bin_word(batch, leaf_word(batch, block.tile, at)), at), 0u, leaves == 0u);
  at = (at & ~31u) + lowest_bit_index(bits);

  let later_leaves = without_lowest_bit(leaves);
  let next_leaf = summary_start + select(32u * lowest_bit_index(later_leaves), 1024u, later_leaves == 0u);
  let next = select(at + 1u, next_leaf, without_lowest_bit(bits) == 0u);
  let bounds = load_bounds(batch, at);
  let has_primitive = (bits != 0u) & (at < slots.y) & reaches_block(bounds);
  return WalkStep(has_primitive, at, bounds, select(next, slots.y, bits_from(top, next >> batch.top_shift) == 0u));
}

// Returns the slot that it stopped at.
fn draw_bin(slots: vec2u) -> u32 {
  let top = load_bin_word(batch, top_word(parameters.tile_marks, block.tile));
  let occluder = select(0u, load_bin_word(batch, parameters.occluders + block.tile), ${cullsOccluded} & (parameters.occluders != 0u));
  var step = WalkStep(false, 0u, vec2u(), slots.x);
  var step_count = 0u;
  var stops = false;
  loop {
    // Threads that run in step would all pay for a primitive that only one of them has found.
    loop {
      step = walk_step(top, vec2u(step.next, slots.y));
      step_count++;
      stops = (step.next >= slots.y) | (${mayStopEarly} & (step_count == ${slotsPerDispatch}u));
      continuing {
        break if step.has_primitive | stops;
      }
    }
    if step.has_primitive {
      draw_primitive(step.slot, step.bounds, occluder);
    }
    continuing {
      break if stops;
    }
  }
  return step.next;
}
