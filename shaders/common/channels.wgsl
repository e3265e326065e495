// Converts one channel of `bits` bits. Encoding rounds to nearest, and turns a normalized NaN into 0.
#include common/floats
#include common/normalized

fn channel_mask(bits: u32) -> u32 {
  return 0xffffffffu >> (32u - bits);
}

fn sign_extend(encoded: u32, bits: u32) -> i32 {
  return bitcast<i32>(encoded << (32u - bits)) >> (32u - bits);
}

fn encode_unorm(value: f32, bits: u32) -> u32 {
  return u32(whole_to_integer(floor(saturated(value) * f32(channel_mask(bits)) + 0.5)));
}

fn decode_unorm(encoded: u32, bits: u32) -> f32 {
  return normalized_quotient(encoded, bits);
}

// Adding 2^23 rounds each byte into the low end of a mantissa. The products push the rest out of the word.
fn encode_unorm_bytes(color: vec4f) -> u32 {
  let bytes = bitcast<vec4u>(saturated_4(color) * 255.0 + 0x1p23f);
  return (bytes.x & 0xffu) + bytes.y * 0x100u + bytes.z * 0x10000u + bytes.w * 0x1000000u;
}

// The first three bytes are converted where they lie.
fn decode_unorm_bytes(word: u32) -> vec4f {
  let bytes = vec4u(word & 0xffu, word & 0xff00u, word & 0xff0000u, word >> 24u);
  return vec4f(bitcast<vec4i>(bytes)) * (vec4f(1.0, 0x1p-8f, 0x1p-16f, 1.0) / 255.0);
}

fn encode_snorm(value: f32, bits: u32) -> u32 {
  let magnitude = encode_unorm(abs(value), bits - 1u);
  return select(magnitude, 0u - magnitude, value < 0.0) & channel_mask(bits);
}

fn decode_snorm(encoded: u32, bits: u32) -> f32 {
  let code = sign_extend(encoded, bits);
  let magnitude = normalized_quotient(min(u32(abs(code)), channel_mask(bits - 1u)), bits - 1u);
  return select(magnitude, -magnitude, code < 0);
}

fn encode_uint(value: u32, bits: u32) -> u32 {
  return min(value, channel_mask(bits));
}

fn decode_uint(encoded: u32, bits: u32) -> u32 {
  return encoded;
}

fn encode_sint(value: i32, bits: u32) -> u32 {
  let largest = i32(channel_mask(bits - 1u));
  return bitcast<u32>(clamp(value, ~largest, largest)) & channel_mask(bits);
}

fn decode_sint(encoded: u32, bits: u32) -> i32 {
  return sign_extend(encoded, bits);
}

// A float with no sign and a 5-bit exponent. The built-ins leave overflow and rounding to the driver.
// Adding a power of two whose last place is the result's rounds it to nearest even, subnormal or not.
fn encode_small_magnitude(magnitude: u32, mantissa_bits: u32) -> u32 {
  // The bits of 2^-14. Naga has no bitcast in a const-expression.
  const LEAST_NORMAL = 0x38800000u;
  let dropped = 23u - mantissa_bits;
  let bounded = min(magnitude, bitcast<u32>(0x1p16f));
  let exponent = max(bounded & 0x7f800000u, LEAST_NORMAL);
  let rounder = exponent + dropped * 0x800000u;
  let significand = bitcast<u32>(bitcast<f32>(bounded) + bitcast<f32>(rounder)) - rounder;
  let number = shifted_down(exponent - LEAST_NORMAL, dropped) + significand;
  return select(number, 63u << (mantissa_bits - 1u), bitcast<i32>(magnitude) > 0x7f800000);
}

fn decode_small_magnitude(encoded: u32, mantissa_bits: u32) -> u32 {
  let moved = bitcast<i32>(encoded * (1u << (23u - mantissa_bits)));
  let normal = moved + select(112i << 23u, 224i << 23u, moved >= (31i << 23u));
  let subnormal = f32(i32(encoded)) * bitcast<f32>((113u - mantissa_bits) * 0x800000u);
  return bitcast<u32>(select(normal, bitcast<i32>(subnormal), moved < (1i << 23u)));
}

fn encode_ufloat(value: f32, bits: u32) -> u32 {
  let magnitude = bitcast<u32>(value) & 0x7fffffffu;
  let is_negative = (bitcast<i32>(value) < 0) & (magnitude <= 0x7f800000u);
  return select(encode_small_magnitude(magnitude, bits - 5u), 0u, is_negative);
}

fn decode_ufloat(encoded: u32, bits: u32) -> f32 {
  return bitcast<f32>(decode_small_magnitude(encoded, bits - 5u));
}

fn encode_float(value: f32, bits: u32) -> u32 {
  let word = bitcast<u32>(value);
  let half = select(0u, 0x8000u, bitcast<i32>(word) < 0) | encode_small_magnitude(word & 0x7fffffffu, 10u);
  return select(half, word, bits == 32u);
}

fn decode_float(encoded: u32, bits: u32) -> f32 {
  let from_half = ((encoded & 0x8000u) * 0x10000u) | decode_small_magnitude(encoded & 0x7fffu, 10u);
  return bitcast<f32>(select(from_half, encoded, bits == 32u));
}

fn srgb_from_linear(color: vec4f) -> vec4f {
  let linear = saturate(color.rgb);
  let curve = 1.055 * pow(linear, vec3f(1.0 / 2.4)) - 0.055;
  return vec4f(select(curve, linear * 12.92, linear <= vec3f(0.0031308)), color.a);
}

fn linear_from_srgb(color: vec4f) -> vec4f {
  let curve = pow((color.rgb + 0.055) / 1.055, vec3f(2.4));
  return vec4f(select(curve, color.rgb / 12.92, color.rgb <= vec3f(0.04045)), color.a);
}
