// Triangle set-up. It draws up the triangles that need no clipping, and lists the others.
#include geometry/bin
#include geometry/draw-thread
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

fn load_clip_triangle(vertices: vec3u) -> ClipTriangle {
  let a = load_clip_position(vertices.x);
  let b = load_clip_position(vertices.y);
  let c = load_clip_position(vertices.z);
  let exponent = vec4u(0x7f800000u);
  return ClipTriangle(
    bitcast<vec3f>(vec3u(a.x, b.x, c.x)),
    bitcast<vec3f>(vec3u(a.y, b.y, c.y)),
    bitcast<vec3f>(vec3u(a.z, b.z, c.z)),
    bitcast<vec3f>(vec3u(a.w, b.w, c.w)),
    all(max(max(a & exponent, b & exponent), c & exponent) < exponent),
  );
}

fn is_outside_view(draw: Draw, t: ClipTriangle) -> bool {
  let outside_xy = all(t.x > t.w) | all(-t.x > t.w) | all(t.y > t.w) | all(-t.y > t.w);
  let outside_z = all(t.z < vec3f(0.0)) | all(t.z > t.w);
  return outside_xy | (outside_z & ((draw.flags & DRAW_CLIPS_DEPTH) != 0u));
}

// The clipper has an exponent of its own, so it also takes any extreme w.
fn needs_clipping(draw: Draw, viewport: Viewport, t: ClipTriangle) -> bool {
  let extreme = (t.w < vec3f(0x1p-60f)) | (t.w > vec3f(0x1p60f));
  let guard = viewport.guard_band;
  let crosses_xy = (abs(t.x) > t.w * guard.x) | (abs(t.y) > t.w * guard.y);
  // A driver may compare a subnormal as zero, so the sign of z is read from its bits.
  let crosses_z = (bitcast<vec3u>(t.z) > vec3u(0x80000000u)) | (t.z > t.w);
  return any(extreme | crosses_xy) | (any(crosses_z) & ((draw.flags & DRAW_CLIPS_DEPTH) != 0u));
}

fn triangle_polygon(viewport: Viewport, t: ClipTriangle, x: vec3i, y: vec3i) -> Polygon {
  let to_1 = vec2i(x.y - x.x, y.y - y.x);
  let to_2 = vec2i(x.z - x.x, y.z - y.x);
  let depth = viewport_depth(viewport, t.z / t.w);
  let inverse_w = 1.0 / t.w;
  return Polygon(
    3u,
    doubled_area(to_1, to_2),
    vec2i(min(min(x.x, x.y), x.z), min(min(y.x, y.y), y.z)),
    vec2i(max(max(x.x, x.y), x.z), max(max(y.x, y.y), y.z)),
    vec2f(min(min(depth.x, depth.y), depth.z), max(max(depth.x, depth.y), depth.z)),
    PlaneBasis(to_1, to_2, depth, inverse_w, vec3f(0.0, inverse_w.y, 0.0), vec3f(0.0, 0.0, inverse_w.z)),
  );
}

fn set_up_triangle(batch: Batch, draw: Draw, part: Part, viewport: Viewport, slot: u32) {
  let address = primitive_address(batch, slot);
  let t = load_clip_triangle(load_primitive(address).vertices);
  let in_view = t.is_finite & !is_outside_view(draw, t);
  let is_clipped = needs_clipping(draw, viewport, t);
  if in_view & is_clipped {
    append_to_list(CLIP_LIST, batch.clip_list, slot);
  }
  if in_view & !is_clipped {
    let x = snap(t.x, t.w, viewport.center.x, viewport.half_extent.x);
    let y = snap(t.y, t.w, viewport.center.y, viewport.half_extent.y);
    let polygon = triangle_polygon(viewport, t, x, y);
    let bounds = pixel_bounds(draw, viewport, polygon);
    if may_be_visible(draw, polygon, bounds) {
      store_polygon_vertex(address, 0u, vec2i(x.x, y.x));
      store_polygon_vertex(address, 1u, vec2i(x.y, y.y));
      store_polygon_vertex(address, 2u, vec2i(x.z, y.z));
      store_polygon(address, draw, viewport, polygon, bounds);
      bin_primitive(batch, part, slot, bounds);
    }
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let work = draw_thread(batch, id.x);
  if work.first >= work.end {
    return;
  }
  let part = load_part(work.draw.part);
  let viewport = load_viewport(work.draw.viewports);
  var local = work.first;
  loop {
    set_up_triangle(batch, work.draw, part, viewport, work.draw.first_slot + local);
    continuing {
      local++;
      break if local >= work.end;
    }
  }
}
