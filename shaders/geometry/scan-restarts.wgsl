// Primitive restart: finds where each primitive's strip starts, and how many primitives came before.
#include geometry/indices
#include geometry/scan

const CARRY_WORD = 0u;
const SLOTS_PER_PRIMITIVE = ${slotsPerPrimitive}u;

fn scan_modulus(draw: Draw) -> u32 {
  return ASSEMBLED_INDEX + 1u;
}

fn position_of(draw: Draw, local: u32) -> u32 {
  return (draw.first_position + local) % draw.slots_per_instance;
}

fn holds_restart(draw: Draw, first: u32) -> bool {
  return is_restart(draw, first) | is_restart(draw, first + 1u) | is_restart(draw, first + ${corners}u - 1u);
}

fn scan_item(draw: Draw, local: u32, address: u32) -> Scan {
  let position = position_of(draw, local);
  let first = position / SLOTS_PER_PRIMITIVE;
  let ends_primitive = position % SLOTS_PER_PRIMITIVE == SLOTS_PER_PRIMITIVE - 1u;
  let next_start = select(0u, first + 1u, is_restart(draw, first));
  return Scan(position == 0u, u32(ends_primitive & !holds_restart(draw, first)), next_start);
}

fn store_scan(draw: Draw, local: u32, address: u32, before: Scan) {
  let is_empty = holds_restart(draw, position_of(draw, local) / SLOTS_PER_PRIMITIVE);
  store_primitive_assembled(address, before.sum | select(0u, ASSEMBLED_EMPTY, is_empty));
  geometry[strip_start_address(address)] = before.largest;
}
