// Forms of comparisons, conversions and shifts that are exact, and cost SwiftShader a fraction of the built-ins.

// These two are for values that are not NaN.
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

// For a whole number from 0 to 2^24. Below 2^23, adding 2^23 puts it into the mantissa. From there on it
// fills its own mantissa. Each form comes out too small outside its range, so `max` picks the right one.
fn whole_to_integer(whole: f32) -> i32 {
  return max(bitcast<i32>(whole + 0x1p23f), bitcast<i32>(whole) + 0x800000) - bitcast<i32>(0x1p23f);
}

// `bits >> count`, for bits below 2^31 that lose only zeros, and a result below 2^23.
fn shifted_down(bits: u32, count: u32) -> u32 {
  return bitcast<u32>(f32(i32(bits)) * bitcast<f32>((127u - count) * 0x800000u) + 0x1p23f) - bitcast<u32>(0x1p23f);
}

// From 0 to 1, and NaN gives 0. Positive floats sort as their bits do. The offset takes infinity to the
// greatest i32, so that NaN wraps round to below 0.0, where the negative floats are.
fn saturated(value: f32) -> f32 {
  const OFFSET = 0x7fffffi;
  let bits = bitcast<i32>(bitcast<u32>(value) + u32(OFFSET));
  return bitcast<f32>(min(max(bits, OFFSET), bitcast<i32>(1.0f) + OFFSET) - OFFSET);
}

fn saturated_4(value: vec4f) -> vec4f {
  return vec4f(saturated(value.x), saturated(value.y), saturated(value.z), saturated(value.w));
}
