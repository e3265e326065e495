// Set-up of a triangle that needs no clipping.
#include setup/polygon

// `weights` says whether it is vertex 1 or vertex 2.
fn project(position: vec4f, snapped: vec2i, weights: vec2<bool>) -> ProjectedVertex {
  let inverse_w = rounded(1.0 / position.w);
  let over_w = select(vec2f(0.0), vec2f(inverse_w), weights);
  return ProjectedVertex(snapped, vec4f(viewport_depth(position.z / position.w), inverse_w, over_w));
}

fn project_triangle(positions: array<vec4f, 3>, snapped: array<vec2i, 3>) -> Polygon {
  let a = project(positions[0], snapped[0], vec2(false, false));
  let b = project(positions[1], snapped[1], vec2(true, false));
  let c = project(positions[2], snapped[2], vec2(false, true));
  return Polygon(
    3u,
    doubled_area(b.position - a.position, c.position - a.position),
    min(min(a.position, b.position), c.position),
    max(max(a.position, b.position), c.position),
    vec2f(lesser(lesser(a.values.x, b.values.x), c.values.x), greater(greater(a.values.x, b.values.x), c.values.x)),
    a,
    b,
    c,
  );
}

fn triangle_shape(triangle: Polygon) -> Shape {
  return polygon_shape(triangle, fit_planes(triangle.a, triangle.b, triangle.c));
}

fn emit_triangle(triangle: Polygon, shape: Shape) {
  store_polygon_vertex(slot_address(), 0u, triangle.a.position);
  store_polygon_vertex(slot_address(), 1u, triangle.b.position);
  store_polygon_vertex(slot_address(), 2u, triangle.c.position);
  emit(shape);
}
