// Converts one channel of `bits` bits. Encoding rounds to nearest, and turns a normalized NaN into 0.
#include common/normalized

fn channel_mask(bits: u32) -> u32 {
  return 0xffffffffu >> (32u - bits);
}

fn sign_extend(encoded: u32, bits: u32) -> i32 {
  return bitcast<i32>(encoded << (32u - bits)) >> (32u - bits);
}

fn encode_unorm(value: f32, bits: u32) -> u32 {
  return u32(i32(select(0.0, min(value, 1.0), value > 0.0) * f32(channel_mask(bits)) + 0.5));
}

fn decode_unorm(encoded: u32, bits: u32) -> f32 {
  return normalized_quotient(encoded, bits);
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
fn encode_small_magnitude(magnitude: u32, mantissa_bits: u32) -> u32 {
  let dropped = 23u - mantissa_bits;
  let infinity = 31u << mantissa_bits;
  let to_even = (1u << (dropped - 1u)) - 1u + ((magnitude >> dropped) & 1u);
  let normal = min((magnitude - (112u << 23u) + to_even) >> dropped, infinity);
  let subnormal = u32(i32(round(bitcast<f32>(min(magnitude, 113u << 23u)) * f32(1u << (14u + mantissa_bits)))));
  let number = select(normal, subnormal, magnitude < (113u << 23u));
  return select(number, infinity | (1u << (mantissa_bits - 1u)), magnitude > 0x7f800000u);
}

fn decode_small_magnitude(encoded: u32, mantissa_bits: u32) -> u32 {
  let exponent = encoded >> mantissa_bits;
  let normal = (encoded << (23u - mantissa_bits)) + select(112u << 23u, 224u << 23u, exponent == 31u);
  let subnormal = f32(i32(encoded)) * bitcast<f32>((113u - mantissa_bits) << 23u);
  return select(normal, bitcast<u32>(subnormal), exponent == 0u);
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
  let half = ((word >> 16u) & 0x8000u) | encode_small_magnitude(word & 0x7fffffffu, 10u);
  return select(half, word, bits == 32u);
}

fn decode_float(encoded: u32, bits: u32) -> f32 {
  let from_half = ((encoded & 0x8000u) << 16u) | decode_small_magnitude(encoded & 0x7fffu, 10u);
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
