// Edge functions over one tile, exact in 32 bits.
//
// Vertices have 8 sub-pixel bits and samples 4, so a function can drop its low 4 bits. The guard
// band keeps an edge's extent below 2^23, and a sample is at most 64 steps from the tile's centre on
// each axis, so a function changes by less than 2^30 within a tile. A larger value only needs its sign.

// Three edges, one per component. A sample is on an edge's inner side where the function is >= 0.
struct Edges {
  at_center: vec3i,
  // Per sixteenth of a pixel.
  step_x: vec3i,
  step_y: vec3i,
}

const SATURATED_EDGE = 0x40000000;

// Edge i runs from (x[i], y[i]) by (step_y[i], -step_x[i]).
struct EdgeLines {
  x: vec3i,
  y: vec3i,
  step_x: vec3i,
  step_y: vec3i,
}

fn triangle_lines(a: vec2i, b: vec2i, c: vec2i) -> EdgeLines {
  let x = vec3i(a.x, b.x, c.x);
  let y = vec3i(a.y, b.y, c.y);
  return EdgeLines(x, y, y - y.yzx, x.yzx - x);
}

// The top-left rule: other edges lose the samples that lie exactly on them.
fn is_top_left(lines: EdgeLines) -> vec3<bool> {
  return (lines.step_x > vec3i(0)) | ((lines.step_x == vec3i(0)) & (lines.step_y > vec3i(0)));
}

// `tile` is the tile's first pixel. Each function is taken `reach` sub-pixels further inwards on both
// axes, which is at the innermost corner of a square about the sample.
fn edges_in_tile(lines: EdgeLines, tile: vec2i, reach: i32, owns_ties: vec3<bool>) -> Edges {
  let step_x = lines.step_x;
  let step_y = lines.step_y;
  let center = (tile + 4) * 256;
  let to_x = center.x - lines.x + sign(step_x) * reach;
  let to_y = center.y - lines.y + sign(step_y) * reach;
  let fraction = step_x * (to_x & vec3i(15)) + step_y * (to_y & vec3i(15));
  let remainder = select(fraction - 1, fraction, owns_ties) >> vec3u(4u);

  // The wrapped products give the low word, and the float estimate tells whether that is all.
  let whole_x = to_x >> vec3u(4u);
  let whole_y = to_y >> vec3u(4u);
  let wrapped = bitcast<vec3u>(step_x) * bitcast<vec3u>(whole_x) +
    bitcast<vec3u>(step_y) * bitcast<vec3u>(whole_y) + bitcast<vec3u>(remainder);
  let estimate = vec3f(step_x) * vec3f(whole_x) + vec3f(step_y) * vec3f(whole_y);
  let saturated = select(vec3i(-SATURATED_EDGE), vec3i(SATURATED_EDGE), estimate > vec3f(0.0));
  let value = select(saturated, bitcast<vec3i>(wrapped), abs(estimate) < vec3f(0x1.8p30f));
  return Edges(clamp(value, vec3i(-SATURATED_EDGE), vec3i(SATURATED_EDGE)), step_x, step_y);
}

// Twice the signed area. The sign is exact: wrapping gives the low word, and floats the high one.
fn doubled_area(to_1: vec2i, to_2: vec2i) -> f32 {
  let a = bitcast<vec2u>(to_1);
  let b = bitcast<vec2u>(to_2);
  let low = f32(bitcast<i32>(a.x * b.y - a.y * b.x));
  let estimate = f32(to_1.x) * f32(to_2.y) - f32(to_1.y) * f32(to_2.x);
  return round((estimate - low) * 0x1p-32f) * 0x1p32f + low;
}
