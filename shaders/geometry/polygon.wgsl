// Facing, culling, planes and depth bias of a snapped polygon.
#include common/edges
#include geometry/emit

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

fn fit_planes(a: ProjectedVertex, b: ProjectedVertex, c: ProjectedVertex) -> Planes {
  let to_b = b.position - a.position;
  let to_c = c.position - a.position;
  let area = doubled_area(to_b, to_c);
  var along_x = ((b.values - a.values) * f32(to_c.y) - (c.values - a.values) * f32(to_b.y)) / area;
  var along_y = ((c.values - a.values) * f32(to_b.x) - (b.values - a.values) * f32(to_c.x)) / area;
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

fn polygon_shape(polygon: Polygon) -> Shape {
  let planes = fit_planes(polygon.a, polygon.b, polygon.c);
  let is_front = select((polygon.area < 0.0), (polygon.area > 0.0), draw_has(DRAW_FRONT_IS_CLOCKWISE));
  return Shape(
    polygon.flags | select(0u, PRIMITIVE_CLOCKWISE, polygon.area >= 0.0),
    pixel_bounds(polygon.low, polygon.high),
    planes,
    polygon.depth_range,
    Face(is_front, depth_bias(planes.depth, polygon.depth_range)),
  );
}

fn is_culled(face: Face) -> bool {
  return draw_has(select(DRAW_CULLS_BACK, DRAW_CULLS_FRONT, face.is_front));
}

fn is_filled(polygon: Polygon, face: Face) -> bool {
  return !is_culled(face) & ((polygon.area != 0.0) | draw_has(DRAW_OVERESTIMATES));
}
