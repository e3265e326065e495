// Carries the stipple counter along each line strip.
#include geometry/scan

const CARRY_WORD = 2u;

fn scan_modulus(draw: Draw) -> u32 {
  return draw.stipple_period;
}

fn scan_item(draw: Draw, local: u32, address: u32) -> Scan {
  let primitive = load_primitive(address);
  let starts_strip = (primitive.assembled & ASSEMBLED_STARTS_STRIP) != 0u;
  return Scan(starts_strip, primitive.stipple_offset % draw.stipple_period, 0u);
}

fn store_scan(draw: Draw, local: u32, address: u32, before: Scan) {
  store_primitive_stipple_offset(address, before.sum);
}
