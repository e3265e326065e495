// Set-up for the triangles that need clipping. Each becomes one polygon in its own slot, so order is
// kept and no pixel gets two fragments.
#include geometry/bin
#include geometry/clip-polygon
#include geometry/polygon
#include geometry/snap

struct ProjectedVertex {
  position: vec2i,
  // Depth, 1 / w, and the two weights over w.
  values: vec4f,
}

var<private> projected: array<ProjectedVertex, MAX_POLYGON_VERTICES>;

// Exact, and so equal to snap() for a vertex that a neighbour keeps without clipping.
fn snap_wide(coordinate: Wide, w: Wide, center: i32, half_extent: i32) -> i32 {
  let numerator = multiply_64(u32(abs(coordinate.mantissa)), u32(2 * abs(half_extent)));
  let halves = divide_64(numerator, coordinate.exponent - w.exponent, u32(w.mantissa));
  let side = select(-1, i32(!halves.is_exact), (halves.whole & 1u) != 0u);
  let negative = (coordinate.mantissa < 0) != (half_extent < 0);
  return round_snapped(center, vec3(negative), vec3i(i32(halves.whole >> 1u)), vec3i(side)).x;
}

fn project_vertex(viewport: Viewport, index: u32) -> ProjectedVertex {
  let w = clipped[index][W];
  let position = vec2i(
    snap_wide(clipped[index][0], w, viewport.center.x, viewport.half_extent.x),
    snap_wide(clipped[index][1], w, viewport.center.y, viewport.half_extent.y),
  );
  var over_w: array<f32, CLIP_COMPONENTS>;
  for (var component = 2u; component < CLIP_COMPONENTS; component++) {
    over_w[component] = wide_quotient(clipped[index][component], w);
  }
  let depth = viewport_depth(viewport, vec3f(over_w[2])).x;
  return ProjectedVertex(position, vec4f(depth, over_w[4], over_w[5], over_w[6]));
}

// Returns the number of vertices, none of which repeats the one before it.
fn project_polygon(viewport: Viewport) -> u32 {
  var count = 0u;
  var meets_eye = false;
  for (var index = 0u; index < clipped_count; index++) {
    meets_eye |= clipped[index][W].mantissa <= 0;
    projected[count] = project_vertex(viewport, index);
    count += u32((count == 0u) | any(projected[count].position != projected[max(count, 1u) - 1u].position));
  }
  // A polygon through the eye is seen edge on.
  return select(count, 0u, meets_eye);
}

// The planes come from the largest triangle of the fan, where snapping disturbs them least.
fn projected_polygon(count: u32) -> Polygon {
  let first = projected[0];
  var polygon: Polygon;
  polygon.flags = count | PRIMITIVE_CLIPPED;
  polygon.low = first.position;
  polygon.high = first.position;
  polygon.depth_range = first.values.xx;
  var largest_area = 0.0;
  for (var index = 1u; index < count; index++) {
    let a = projected[index - 1u];
    let b = projected[index];
    polygon.low = min(polygon.low, b.position);
    polygon.high = max(polygon.high, b.position);
    polygon.depth_range = vec2f(min(polygon.depth_range.x, b.values.x), max(polygon.depth_range.y, b.values.x));
    let area = doubled_area(a.position - first.position, b.position - first.position);
    polygon.area += area;
    if abs(area) > largest_area {
      largest_area = abs(area);
      let values = transpose(mat3x4f(first.values, a.values, b.values));
      polygon.basis = PlaneBasis(
        a.position - first.position, b.position - first.position, values[0], values[1], values[2], values[3]);
    }
  }
  return polygon;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= list_length(CLIP_LIST) {
    return;
  }
  let batch = load_batch(0u);
  let slot = geometry[batch.clip_list + id.x];
  let address = primitive_address(batch, slot);
  let primitive = load_primitive(address);
  let draw = load_draw(primitive.draw);
  let viewport = load_viewport(draw.viewports);

  clip_triangle(primitive.vertices, viewport.guard_band, (draw.flags & DRAW_CLIPS_DEPTH) != 0u);
  let vertex_count = project_polygon(viewport);
  let polygon = projected_polygon(vertex_count);
  let bounds = pixel_bounds(draw, viewport, polygon);
  if may_be_visible(draw, polygon, bounds) {
    for (var index = 0u; index < vertex_count; index++) {
      store_polygon_vertex(address, index, projected[index].position);
    }
    store_polygon(address, draw, viewport, polygon, bounds);
    bin_primitive(batch, load_part(draw.part), slot, bounds);
  }
}
