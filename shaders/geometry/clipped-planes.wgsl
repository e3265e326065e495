// The planes of a clipped polygon. It may be a thin band out to the guard band, with 1 / w a million
// times larger at its ends than in view, and there the products of a fit in f32 would cancel.
#include geometry/project-clipped

fn wide_from(value: f32) -> Wide {
  return wide_from_float_bits(bitcast<u32>(value));
}

// (rise_b * run_c - rise_c * run_b) / area
fn exact_slope(rise_b: f32, run_c: i32, rise_c: f32, run_b: i32, area: f32) -> f32 {
  let difference = difference_of_products(wide_from(rise_b), wide_from(f32(run_c)), wide_from(rise_c), wide_from(f32(run_b)));
  let slope = wide_quotient(difference, wide_from(abs(area)));
  return select(slope, -slope, area < 0.0);
}

fn clipped_shape(polygon: Polygon) -> Shape {
  var shape = polygon_shape(polygon);
  let to_b = polygon.b.position - polygon.a.position;
  let to_c = polygon.c.position - polygon.a.position;
  let area = doubled_area(to_b, to_c);
  if area != 0.0 {
    let rise_b = polygon.b.values - polygon.a.values;
    let rise_c = polygon.c.values - polygon.a.values;
    var slopes: array<f32, 8>;
    for (var index = 0u; index < 8u; index++) {
      let runs = select(vec2i(to_c.y, to_b.y), -vec2i(to_c.x, to_b.x), index >= 4u);
      slopes[index] = exact_slope(rise_b[index & 3u], runs.x, rise_c[index & 3u], runs.y, area);
    }
    let along_x = vec4f(slopes[0], slopes[1], slopes[2], slopes[3]);
    shape.planes = planes_from(along_x, vec4f(slopes[4], slopes[5], slopes[6], slopes[7]), polygon.a.values);
    shape.face.depth_bias = depth_bias(shape.planes.depth, polygon.depth_range);
  }
  return shape;
}
