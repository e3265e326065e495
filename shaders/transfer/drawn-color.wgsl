// What a native draw must output for a texture to store this colour.
fn drawn_color(color: vec4<${scalar}>) -> vec4<${scalar}> {
#if overflowsToInfinity
  // In a narrow float SwiftShader stores an infinity as NaN, and may store NaN as 0. But it gives
  // 2^16 the highest exponent, and keeps the mantissa.
  let bits = bitcast<vec4u>(color);
  let is_finite = (bits & vec4u(0x7f800000u)) != vec4u(0x7f800000u);
  return bitcast<vec4f>(select(bits & vec4u(0xc7ffffffu), bits, is_finite));
#else
  return color;
#endif
}
