// Set-up. It draws up the primitives that need no clipping, and lists the others. A line or a point
// is a triangle here, with its last vertex repeated.
#include geometry/draw-thread
#include geometry/line
#include geometry/point
#include geometry/polygon
#include geometry/snap

// One component of the three clip positions in each member.
struct ClipTriangle {
  x: vec3f,
  y: vec3f,
  z: vec3f,
  w: vec3f,
  is_finite: bool,
}

fn load_clip_triangle() -> ClipTriangle {
  let a = load_position(vertices.x);
  let b = load_position(vertices.y);
  let c = load_position(vertices.z);
  let exponent = vec4u(0x7f800000u);
  return ClipTriangle(
    bitcast<vec3f>(vec3u(a.x, b.x, c.x)),
    bitcast<vec3f>(vec3u(a.y, b.y, c.y)),
    bitcast<vec3f>(vec3u(a.z, b.z, c.z)),
    bitcast<vec3f>(vec3u(a.w, b.w, c.w)),
    all(max(max(a & exponent, b & exponent), c & exponent) < exponent),
  );
}

fn is_outside_view(t: ClipTriangle) -> bool {
#if drawsLines
  // A line's width can reach in from outside.
  let reach = viewport.guard_band;
#else
  let reach = vec2f(1.0);
#endif
  let outside_x = all(t.x > t.w * reach.x) | all(-t.x > t.w * reach.x);
  let outside_y = all(t.y > t.w * reach.y) | all(-t.y > t.w * reach.y);
  let outside_z = all(t.z < vec3f(0.0)) | all(t.z > t.w);
  return outside_x | outside_y | (outside_z & draw_has(DRAW_CLIPS_DEPTH));
}

// The clipper has an exponent of its own, so it also takes any extreme w.
fn needs_clipping(t: ClipTriangle) -> bool {
  let extreme = (t.w < vec3f(0x1p-60f)) | (t.w > vec3f(0x1p60f));
  let guard = viewport.guard_band;
  let crosses_xy = (abs(t.x) > t.w * guard.x) | (abs(t.y) > t.w * guard.y);
  // A driver may compare a subnormal as zero, so the sign of z is read from its bits.
  let crosses_z = (bitcast<vec3u>(t.z) > vec3u(0x80000000u)) | (t.z > t.w);
  return any(extreme | crosses_xy) | (any(crosses_z) & draw_has(DRAW_CLIPS_DEPTH));
}

fn project_triangle(t: ClipTriangle) -> Polygon {
  let x = snap(t.x, t.w, viewport.center.x, viewport.half_extent.x);
  let y = snap(t.y, t.w, viewport.center.y, viewport.half_extent.y);
  let z = t.z / t.w;
  let inverse_w = 1.0 / t.w;
  let a = ProjectedVertex(vec2i(x.x, y.x), vec4f(viewport_depth(z.x), inverse_w.x, 0.0, 0.0));
  let b = ProjectedVertex(vec2i(x.y, y.y), vec4f(viewport_depth(z.y), inverse_w.y, inverse_w.y, 0.0));
  let c = ProjectedVertex(vec2i(x.z, y.z), vec4f(viewport_depth(z.z), inverse_w.z, 0.0, inverse_w.z));
  return Polygon(
    3u,
    doubled_area(b.position - a.position, c.position - a.position),
    min(min(a.position, b.position), c.position),
    max(max(a.position, b.position), c.position),
    vec2f(min(min(a.values.x, b.values.x), c.values.x), max(max(a.values.x, b.values.x), c.values.x)),
    a,
    b,
    c,
  );
}

fn set_up_unclipped(triangle: Polygon) {
  let shape = polygon_shape(triangle);
#if drawsLines || drawsPoints
  var corners = array(triangle.a, triangle.b, triangle.c, triangle.a);
  if !(draw_has(DRAW_OUTLINES_TRIANGLES) & is_culled(shape.face)) {
#if drawsLines
    set_up_line(corners[slot_corner], corners[slot_corner + 1u], shape.face, 0u);
#else
    set_up_point(corners[slot_corner], shape.face);
#endif
  }
#else
  if is_filled(triangle, shape.face) {
    store_polygon_vertex(slot_address(), 0u, triangle.a.position);
    store_polygon_vertex(slot_address(), 1u, triangle.b.position);
    store_polygon_vertex(slot_address(), 2u, triangle.c.position);
    emit(shape);
  }
#endif
}

fn set_up_slot(taken: u32) {
  var in_view = take_slot(taken);
  let triangle = load_clip_triangle();
  in_view &= triangle.is_finite & !is_outside_view(triangle) & !is_culled_by_distances(vertices, draw.distance_count);
#if drawsPoints
  in_view &= is_point_in_view();
#elif drawsLines
  store_primitive_stipple_offset(slot_address(), 0u);
#endif
  let is_clipped = needs_clipping(triangle);
  if in_view & is_clipped {
    append_to_list(CLIP_LIST, batch.clip_list, slot);
  }
  if in_view & !is_clipped {
    set_up_unclipped(project_triangle(triangle));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  batch = load_batch(0u);
  let work = draw_thread(batch, id.x);
  if work.first >= work.end {
    return;
  }
  draw = work.draw;
  part = load_part(draw.part);
  viewport = load_viewport(draw.viewports);
  var local = work.first;
  loop {
    set_up_slot(draw.first_slot + local);
    continuing {
      local++;
      break if local >= work.end;
    }
  }
}
