// Projects and snaps what clipping has left.
#include geometry/clip-polygon
#include geometry/polygon
#include geometry/snap

var<private> projected: array<ProjectedVertex, MAX_POLYGON_VERTICES>;

// Exact, and so equal to snap() for a vertex that a neighbour keeps without clipping.
fn snap_wide(coordinate: Wide, w: Wide, center: i32, half_extent: i32) -> i32 {
  let numerator = multiply_64(u32(abs(coordinate.mantissa)), u32(2 * abs(half_extent)));
  let halves = divide_64(numerator, coordinate.exponent - w.exponent, u32(w.mantissa));
  let side = select(-1, i32(!halves.is_exact), (halves.whole & 1u) != 0u);
  let negative = (coordinate.mantissa < 0) != (half_extent < 0);
  return round_snapped(center, negative, i32(halves.whole >> 1u), side);
}

fn project_vertex(index: u32, shift: i32) -> ProjectedVertex {
  let w = clipped[index][W];
  let position = vec2i(
    snap_wide(clipped[index][0], w, viewport.center.x, viewport.half_extent.x),
    snap_wide(clipped[index][1], w, viewport.center.y, viewport.half_extent.y),
  );
  var over_w: array<f32, CLIP_COMPONENTS>;
  for (var component = 2u; component < CLIP_COMPONENTS; component++) {
    let value = clipped[index][component];
    over_w[component] = wide_quotient(Wide(value.mantissa, value.exponent + select(0, shift, component > W)), w);
  }
  return ProjectedVertex(position, vec4f(viewport_depth(over_w[2]), over_w[4], over_w[5], over_w[6]));
}

// The exponent of a factor on 1 / w and the weights over w, which keeps them and their slopes within f32.
fn over_w_shift() -> i32 {
  var largest = ZERO_EXPONENT;
  for (var index = 0u; index < clipped_count; index++) {
    largest = max(largest, clipped[index][W + 1u].exponent - clipped[index][W].exponent);
  }
  // A point has no slopes.
  return select(clamp(clamp(largest, -60, 90) - largest, -120, 120), 0, clipped_count == 1u);
}

// Returns the number of vertices, none of which repeats the one before it.
fn project_clipped() -> u32 {
  var count = 0u;
  var meets_eye = false;
  let shift = over_w_shift();
  store_primitive_over_w_factor(slot_address(), bitcast<f32>(u32(127 - shift) << 23u));
  for (var index = 0u; index < clipped_count; index++) {
    meets_eye |= clipped[index][W].mantissa <= 0;
    projected[count] = project_vertex(index, shift);
    count += u32((count == 0u) | any(projected[count].position != projected[max(count, 1u) - 1u].position));
  }
  // What passes through the eye is seen edge on.
  return select(count, 0u, meets_eye);
}

// The planes come from the largest triangle of the fan, where snapping disturbs them least.
fn projected_polygon(count: u32) -> Polygon {
  let first = projected[0];
  var polygon = Polygon(count | PRIMITIVE_CLIPPED, 0.0, first.position, first.position, first.values.xx, first, first, first);
  var largest_area = 0.0;
  for (var index = 1u; index < count; index++) {
    let b = projected[index - 1u];
    let c = projected[index];
    polygon.low = min(polygon.low, c.position);
    polygon.high = max(polygon.high, c.position);
    polygon.depth_range = vec2f(min(polygon.depth_range.x, c.values.x), max(polygon.depth_range.y, c.values.x));
    let area = doubled_area(b.position - first.position, c.position - first.position);
    polygon.area += area;
    if abs(area) > largest_area {
      largest_area = abs(area);
      polygon.b = b;
      polygon.c = c;
    }
  }
  return polygon;
}
