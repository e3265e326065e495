// The planes of a clipped polygon. It may be a thin band out to the guard band, with 1 / w a million
// times larger at its ends than in view, and there the products of a fit in f32 would cancel.
#include clip/project-clipped

fn wide_from(value: f32) -> Wide {
  return wide_from_float_bits(bitcast<u32>(value));
}

// (rise_b * run_c - rise_c * run_b) / area, or 0 where there is no area.
fn exact_slope(rise_b: f32, run_c: i32, rise_c: f32, run_b: i32, area: f32) -> f32 {
  let difference = difference_of_products(wide_from(rise_b), wide_from(f32(run_c)), wide_from(rise_c), wide_from(f32(run_b)));
  let slope = wide_quotient(difference, wide_from(abs(area)));
  return select(select(slope, -slope, area < 0.0), 0.0, area == 0.0);
}

fn clipped_planes(polygon: Polygon) -> Planes {
  let to_b = polygon.b.position - polygon.a.position;
  let to_c = polygon.c.position - polygon.a.position;
  let area = doubled_area(to_b, to_c);
  var rise_b = polygon.b.values - polygon.a.values;
  var rise_c = polygon.c.values - polygon.a.values;
  var along_x: vec4f;
  var along_y: vec4f;
  // The rises turn past their first component twice, and the slopes enter at the end of a queue.
  for (var index = 0u; index < 8u; index++) {
    let runs = select(vec2i(to_c.y, to_b.y), -vec2i(to_c.x, to_b.x), index >= 4u);
    along_x = vec4f(along_x.yzw, along_y.x);
    along_y = vec4f(along_y.yzw, exact_slope(rise_b.x, runs.x, rise_c.x, runs.y, area));
    rise_b = rise_b.yzwx;
    rise_c = rise_c.yzwx;
  }
  return planes_from(along_x, along_y, polygon.a.values);
}
