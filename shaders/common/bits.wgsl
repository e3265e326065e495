// Bit searches through a float's exponent, which CPU adapters do four times as fast as the built-ins.

// `bits` must not be 0.
fn lowest_bit_index(bits: u32) -> u32 {
  let lowest = bitcast<i32>(bits & (0u - bits));
  let exponent = f32(bitcast<i32>(f32(lowest)) & 0x7f800000) * 0x1p-23f;
  // Adding 2^23 moves a whole number to the low end of the mantissa, and 1 cancels the bias of 127.
  return bitcast<u32>(exponent + (0x1p23f + 1.0)) & 31u;
}

// The largest power of two up to `value`, which lies from 1 to 2^24.
fn floor_power_of_two(value: u32) -> u32 {
  return u32(i32(bitcast<f32>(bitcast<u32>(f32(i32(value))) & 0x7f800000u)));
}

fn without_lowest_bit(bits: u32) -> u32 {
  return bits & (bits - 1u);
}

// `count` lies from 0 to 32.
fn low_bits(count: u32) -> u32 {
  return select((1u << (count & 31u)) - 1u, 0xffffffffu, count >= 32u);
}
