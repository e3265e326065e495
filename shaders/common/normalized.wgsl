// The float nearest to code / (2^bits - 1), for up to 24 bits. A float division may be 2.5 units off.
//
// The quotient is x + x / (2^bits - 1), where x = code / 2^bits is exact, and the second term is
// added to the mantissa of x as an integer.
fn normalized_quotient(code: u32, bits: u32) -> f32 {
  let largest = (1u << bits) - 1u;
  let scaled = bitcast<u32>(f32(i32(code))) - bits * 0x800000u;
  let mantissa = (scaled & 0x7fffffu) | 0x800000u;
  // With 24 bits the term is always 1. Saying so spares each texel of a shadow map a division.
  let term = select((mantissa + largest / 2u) / largest, 1u, bits == 24u);
  return bitcast<f32>(select(scaled + term, 0u, code == 0u));
}
