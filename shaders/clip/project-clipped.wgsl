// Projects and snaps what clipping has left.
#include clip/clip-polygon
#include setup/polygon
#include setup/snap

// Exact, and so equal to snap() for a vertex that a neighbour keeps without clipping.
fn snap_wide(coordinate: Wide, w: Wide, center: i32, half_extent: i32) -> i32 {
  let numerator = multiply_64(u32(abs(coordinate.mantissa)), u32(2 * abs(half_extent)));
  let halves = divide_64(numerator, coordinate.exponent - w.exponent, u32(w.mantissa));
  let side = select(-1, i32(!halves.is_exact), (halves.whole & 1u) != 0u);
  let negative = (coordinate.mantissa < 0) != (half_extent < 0);
  return round_snapped(center, negative, i32(halves.whole >> 1u), side);
}

fn project_vertex(place: u32, shift: i32) -> ProjectedVertex {
  let w = component_of(place, W);
  var vertex: ProjectedVertex;
  // Each result enters its vector at the end, and moves the earlier ones along.
  for (var axis = 0u; axis < 2u; axis++) {
    let center = select(viewport.center.x, viewport.center.y, axis == 1u);
    let half_extent = select(viewport.half_extent.x, viewport.half_extent.y, axis == 1u);
    vertex.position = vec2i(vertex.position.y, snap_wide(component_of(place, axis), w, center, half_extent));
  }
  // z, and then the components after w.
  for (var step = 0u; step < 4u; step++) {
    let value = component_of(place, select(W + step, 2u, step == 0u));
    let scaled = Wide(value.mantissa, value.exponent + select(shift, 0, step == 0u));
    vertex.values = vec4f(vertex.values.yzw, wide_quotient(scaled, w));
  }
  vertex.values.x = viewport_depth(vertex.values.x);
  return vertex;
}

// The exponent of a factor on 1 / w and the weights over w, which keeps them and their slopes within f32.
fn over_w_shift(clipped: ClipPolygon) -> i32 {
  var largest = ZERO_EXPONENT;
  for (var index = 0u; index < clipped.count; index++) {
    let place = place_of(clipped, index);
    largest = max(largest, component_of(place, W + 1u).exponent - component_of(place, W).exponent);
  }
  // A point has no slopes.
  return select(clamp(clamp(largest, -60, 90) - largest, -120, 120), 0, clipped.count == 1u);
}

struct Projected {
  // Of vertices, none of which repeats the one before it.
  count: u32,
  polygon: Polygon,
  last: ProjectedVertex,
  // That of the polygon's triangle (a, b, c).
  largest_area: f32,
}

// The planes come from the largest triangle of the fan, where snapping disturbs them least.
fn with_projected(earlier: Projected, vertex: ProjectedVertex) -> Projected {
  var polygon = earlier.polygon;
  if earlier.count == 0u {
    polygon = Polygon(PRIMITIVE_CLIPPED, 0.0, vertex.position, vertex.position, vertex.values.xx, vertex, vertex, vertex);
  }
  polygon.low = min(polygon.low, vertex.position);
  polygon.high = max(polygon.high, vertex.position);
  polygon.depth_range = vec2f(min(polygon.depth_range.x, vertex.values.x), max(polygon.depth_range.y, vertex.values.x));
  let area = doubled_area(earlier.last.position - polygon.a.position, vertex.position - polygon.a.position);
  polygon.area += area;
  if abs(area) > earlier.largest_area {
    polygon.b = earlier.last;
    polygon.c = vertex;
  }
  return Projected(earlier.count + 1u, polygon, vertex, greater(earlier.largest_area, abs(area)));
}

// Also stores the vertices, as those of the slot's polygon.
fn project_clipped(clipped: ClipPolygon) -> Projected {
  var projected: Projected;
  var meets_eye = false;
  let shift = over_w_shift(clipped);
  store_primitive_over_w_factor(slot_address(), bitcast<f32>(u32(127 - shift) << 23u));
  for (var index = 0u; index < clipped.count; index++) {
    let place = place_of(clipped, index);
    meets_eye |= component_of(place, W).mantissa <= 0;
    let vertex = project_vertex(place, shift);
    if (projected.count == 0u) | any(vertex.position != projected.last.position) {
      store_polygon_vertex(slot_address(), projected.count, vertex.position);
      projected = with_projected(projected, vertex);
    }
  }
  // What passes through the eye is seen edge on.
  projected.count = select(projected.count, 0u, meets_eye);
  return projected;
}
