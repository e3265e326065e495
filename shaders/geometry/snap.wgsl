// The divide by w, the viewport and the snap, for the three vertices of a triangle on one axis.
// The result is the exact quotient rounded to nearest, ties to even, so it is the same on every driver.

fn float_mantissa(bits: vec3u) -> vec3u {
  return (bits & vec3u(0x7fffffu)) | vec3u(0x800000u);
}

fn float_exponent(bits: vec3u) -> vec3i {
  return vec3i((bits >> vec3u(23u)) & vec3u(0xffu));
}

// `side` is the sign of the exact distance from the centre less (`whole` + 1/2).
fn round_snapped(center: i32, negative: vec3<bool>, whole: vec3i, side: vec3i) -> vec3i {
  let is_odd = ((center + whole) & vec3i(1)) != vec3i(0);
  let rounds_up = (side > vec3i(0)) | ((side == vec3i(0)) & is_odd);
  let distance = select(whole, whole + 1, rounds_up);
  return center + select(distance, -distance, negative);
}

// The vertices lie within the guard band, and each w is far from the ends of the float range.
fn snap(coordinate: vec3f, w: vec3f, center: i32, half_extent: i32) -> vec3i {
  let extent = abs(half_extent);
  let estimate = abs(coordinate) / w * f32(extent);
  let whole = vec3i(estimate);
  let past_tie = estimate - vec3f(whole) - 0.5;
  let near_tie = abs(past_tie) <= estimate * 0x1p-20f;

  // Near a tie the remainder of the division is below 2^30, so wrapping products give it exactly.
  let shift = float_exponent(bitcast<vec3u>(w)) - float_exponent(bitcast<vec3u>(coordinate));
  let up = vec3u(max(-shift, vec3i(0))) & vec3u(31u);
  let down = vec3u(max(shift, vec3i(0))) & vec3u(31u);
  let numerator = (float_mantissa(bitcast<vec3u>(coordinate)) * u32(2 * extent)) << up;
  let w_mantissa = float_mantissa(bitcast<vec3u>(w));
  let denominator = w_mantissa << down;
  let remainder = bitcast<vec3i>(numerator - vec3u(2 * whole + 1) * denominator);

  // A large estimate can be off by whole sub-pixels.
  let float_denominator = vec3f(vec3i(w_mantissa)) * bitcast<vec3f>((down + 128u) << vec3u(23u));
  let correction = select(vec3i(0), vec3i(round(vec3f(remainder) / float_denominator)), near_tie);
  let exact_side = remainder - bitcast<vec3i>(bitcast<vec3u>(2 * correction) * denominator);
  let side = select(select(vec3i(-1), vec3i(1), past_tie > vec3f(0.0)), exact_side, near_tie);
  return round_snapped(center, (coordinate < vec3f(0.0)) != vec3(half_extent < 0), whole + correction, side);
}
