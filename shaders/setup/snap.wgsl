// The divide by w, the viewport and the snap, for a vertex on one axis. The result is the exact
// quotient rounded to nearest, ties to even, so it is the same on every driver.
#include common/floats

fn float_mantissa(value: f32) -> u32 {
  return (bitcast<u32>(value) & 0x7fffffu) | 0x800000u;
}

// `side` is the sign of the exact distance from the centre less (`whole` + 1/2).
fn round_snapped(center: i32, negative: bool, whole: i32, side: i32) -> i32 {
  let distance = whole + i32(side > -((center + whole) & 1));
  return center + select(distance, -distance, negative);
}

// The vertex lies within the guard band, and its w is far from the ends of the float range.
fn snap(coordinate: f32, w: f32, center: i32, half_extent: i32) -> i32 {
  let extent = abs(half_extent);
  let estimate = abs(coordinate) / w * f32(extent);
  let whole = i32(estimate);
  let past_tie = estimate - f32(whole) - 0.5;
  let near_tie = abs(past_tie) <= estimate * 0x1p-20f;

  // Near a tie the remainder of the division is below 2^30, so wrapping products give it exactly.
  let shift = ((bitcast<i32>(w) & 0x7f800000) - (bitcast<i32>(coordinate) & 0x7f800000)) >> 23u;
  let down = max(shift, 0);
  let numerator = (float_mantissa(coordinate) * u32(2 * extent)) << u32(down - shift);
  let denominator = float_mantissa(w) << u32(down);
  let remainder = bitcast<i32>(numerator - u32(2 * whole + 1) * denominator);

  // A large estimate can be off by whole sub-pixels.
  let float_denominator = f32(i32(float_mantissa(w))) * bitcast<f32>(((down & 31) + 128) * 0x800000);
  let correction = select(0, nearest_integer(f32(remainder) / float_denominator), near_tie);
  let exact_side = remainder - bitcast<i32>(bitcast<u32>(2 * correction) * denominator);
  let side = select(select(-1, 1, past_tie > 0.0), exact_side, near_tie);
  return round_snapped(center, (coordinate < 0.0) != (half_extent < 0), whole + correction, side);
}

fn snap_position(position: vec4f, viewport: Viewport) -> vec2i {
  return vec2i(
    snap(position.x, position.w, viewport.center.x, viewport.half_extent.x),
    snap(position.y, position.w, viewport.center.y, viewport.half_extent.y),
  );
}
