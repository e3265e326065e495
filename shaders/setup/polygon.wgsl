// Facing, culling, planes and depth bias of a snapped polygon.
#include common/edges
#include setup/emit

struct Polygon {
  // The vertex count, and whether it is clipped.
  flags: u32,
  // Positive when the vertices run clockwise on the screen.
  area: f32,
  low: vec2i,
  high: vec2i,
  depth_range: vec2f,
  // The triangle that the planes fit. It starts at the polygon's first vertex.
  a: ProjectedVertex,
  b: ProjectedVertex,
  c: ProjectedVertex,
}

fn along_normal(rise: f32, edge: vec2i) -> vec2f {
  return rounded_2(rounded(rise) * vec2f(vec2i(edge.y, -edge.x)));
}

// Times the doubled area.
fn gradient(rise_b: f32, rise_c: f32, to_b: vec2i, to_c: vec2i) -> vec2f {
  return rounded_2(along_normal(rise_b, to_c) - along_normal(rise_c, to_b));
}

// For a whole triangle, whose weights are 0 at all vertices but their own.
fn fit_planes(a: ProjectedVertex, b: ProjectedVertex, c: ProjectedVertex) -> Planes {
  let to_b = b.position - a.position;
  let to_c = c.position - a.position;
  let area = rounded(doubled_area(to_b, to_c));
  let depth = gradient(b.values.x - a.values.x, c.values.x - a.values.x, to_b, to_c);
  // 1 / w rises from its least value. From a vertex near the eye, both rises would be huge and cancel.
  let least_of_two = select(a.values.y, b.values.y, b.values.y < a.values.y);
  let least = select(least_of_two, c.values.y, c.values.y < least_of_two);
  let inverse_w = rounded_2(gradient(b.values.y - least, c.values.y - least, to_b, to_c) + along_normal(a.values.y - least, to_b - to_c));
  let weight_1 = along_normal(b.values.z, to_c);
  let weight_2 = along_normal(-c.values.w, to_b);
  var along_x = rounded_4(vec4f(depth.x, inverse_w.x, weight_1.x, weight_2.x) / area);
  var along_y = rounded_4(vec4f(depth.y, inverse_w.y, weight_1.y, weight_2.y) / area);
  var value = a.values;
#if general
  // A triangle with no area has the values of its provoking vertex.
  if area == 0.0 {
    along_x = vec4f(0.0);
    along_y = vec4f(0.0);
    value = select(a.values, c.values, draw_has(DRAW_PROVOKES_LAST));
  }
#endif
  return planes_from(along_x, along_y, value);
}

fn faces_front(area: f32) -> bool {
  return select((area < 0.0), (area > 0.0), draw_has(DRAW_FRONT_IS_CLOCKWISE));
}

fn polygon_shape(polygon: Polygon, planes: Planes) -> Shape {
  return Shape(
    polygon.flags | select(0u, PRIMITIVE_CLOCKWISE, polygon.area >= 0.0),
    pixel_bounds(polygon.low, polygon.high),
    planes,
    polygon.depth_range,
    Face(faces_front(polygon.area), depth_bias(planes.depth, polygon.depth_range)),
  );
}

fn is_culled(face: Face) -> bool {
  return draw_has(select(DRAW_CULLS_BACK, DRAW_CULLS_FRONT, face.is_front));
}

fn is_filled(polygon: Polygon, face: Face) -> bool {
  return !is_culled(face) & ((polygon.area != 0.0) | draw_has(DRAW_OVERESTIMATES));
}
