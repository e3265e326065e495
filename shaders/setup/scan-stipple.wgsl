// Carries the stipple counter along each line strip.
#include assembly/scan

const CARRY_WORD = 2u;

fn scan_modulus() -> u32 {
  return draw.stipple_period;
}

fn scan_item(slot: u32) -> Scan {
  let primitive = load_primitive(primitive_address(batch, slot));
  let starts_strip = (primitive.assembled & ASSEMBLED_STARTS_STRIP) != 0u;
  return Scan(starts_strip, primitive.stipple_offset % draw.stipple_period, 0u);
}

fn store_scan(slot: u32, before: Scan) {
  store_primitive_stipple_offset(primitive_address(batch, slot), before.sum);
}
