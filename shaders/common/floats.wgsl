// For values that are not NaN. SwiftShader spends five times as much on the built-ins, which allow for it.

fn lesser(a: f32, b: f32) -> f32 {
  return select(a, b, b < a);
}

fn greater(a: f32, b: f32) -> f32 {
  return select(a, b, b > a);
}

// Adding 1.5 * 2^23 rounds a magnitude below 2^22 into the low bits of the mantissa.
fn nearest_integer(value: f32) -> i32 {
  return bitcast<i32>(value + 0x1.8p23f) - bitcast<i32>(0x1.8p23f);
}
