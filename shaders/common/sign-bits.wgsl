// Collects the signs of up to 16 integers as bits, from the highest down. A float holds them exactly,
// and SwiftShader takes a third of the instructions that a select or a shift would.

// `collected += collected + f32(value & SIGN_BIT)` takes in the next sign.
const SIGN_BIT = -0x7fffffffi - 1i;

// Adding 2^23 moves a whole number to the low end of the mantissa.
fn collected_signs(collected: f32) -> u32 {
  return bitcast<u32>(collected * -0x1p-31f + 0x1p23f) & 0xffffu;
}
