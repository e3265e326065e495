// The coverage factor of a smooth line: the exact share of an area that lies in its rectangle.
#include fine/fragment-samples

// The integral of saturate(x) over x, from 0.
fn saturated_integral(x: f32) -> f32 {
  return 0.5 * saturate(x) * saturate(x) + max(x - 1.0, 0.0);
}

// The signed area of the unit square that lies to the left of an edge.
fn area_left_of(a: vec2f, b: vec2f) -> f32 {
  let heights = saturate(vec2f(a.y, b.y));
  // Measured from the nearer end, which loses the least.
  let near = select(b, a, abs(a.y) < abs(b.y));
  let x = near.x + (heights - near.y) * ((b.x - a.x) / select(b.y - a.y, 1.0, a.y == b.y));
  let is_upright = abs(x.y - x.x) < 0x1p-8f;
  let sloped = (saturated_integral(x.y) - saturated_integral(x.x)) / select(x.y - x.x, 1.0, is_upright);
  let mean = select(sloped, saturate(0.5 * (x.x + x.y)), is_upright | (min(x.x, x.y) >= 1.0));
  return mean * (heights.y - heights.x);
}

fn line_coverage_factor(pixel: vec2i, size: vec2u) -> f32 {
  let corner = pixel * 256;
  let scale = 1.0 / vec2f(size * 256u);
  let a = vec2f(polygon_origin - corner) * scale;
  let b = vec2f(load_polygon_vertex(primitive_record, 1u) - corner) * scale;
  let c = vec2f(load_polygon_vertex(primitive_record, 2u) - corner) * scale;
  let d = vec2f(load_polygon_vertex(primitive_record, 3u) - corner) * scale;
  return saturate(area_left_of(a, b) + area_left_of(b, c) + area_left_of(c, d) + area_left_of(d, a));
}
