// Primitive restart: finds where each primitive's strip starts, and how many primitives came before.
#include assembly/indices
#include assembly/scan

const CARRY_WORD = 0u;
const SLOTS_PER_PRIMITIVE = ${slotsPerPrimitive}u;

fn scan_modulus() -> u32 {
  return ASSEMBLED_INDEX + 1u;
}

fn position_of(slot: u32) -> u32 {
  return (piece.first_position + slot - piece.first_slot) % piece.slots_per_instance;
}

fn holds_restart(first: u32) -> bool {
  return is_restart(draw, piece, first) | is_restart(draw, piece, first + 1u) | is_restart(draw, piece, first + ${corners}u - 1u);
}

fn scan_item(slot: u32) -> Scan {
  let position = position_of(slot);
  let first = position / SLOTS_PER_PRIMITIVE;
  let ends_primitive = position % SLOTS_PER_PRIMITIVE == SLOTS_PER_PRIMITIVE - 1u;
  let next_start = select(0u, first + 1u, is_restart(draw, piece, first));
  return Scan(position == 0u, u32(ends_primitive & !holds_restart(first)), next_start);
}

fn store_scan(slot: u32, before: Scan) {
  let address = primitive_address(batch, slot);
  let is_empty = holds_restart(position_of(slot) / SLOTS_PER_PRIMITIVE);
  store_primitive_assembled(address, before.sum | select(0u, ASSEMBLED_EMPTY, is_empty));
  scratch.words[strip_start_address(address)] = before.largest;
}
