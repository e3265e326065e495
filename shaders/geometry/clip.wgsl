// Set-up for the primitives that need clipping. A triangle becomes one polygon in its own slot, so
// order is kept and no pixel gets two fragments.
#include geometry/clipped-planes
#include geometry/line
#include geometry/point

// Clips `count` of the slot's corners from `first` on, and returns the number of projected vertices.
fn clip_corners(first: u32, count: u32) -> u32 {
  for (var index = 0u; index < count; index++) {
    let corner = (first + index) % 3u;
    start_clip_vertex(index, load_position(vertices[corner]), vec2u(corner) == vec2u(1u, 2u));
  }
  clip_to_view(count, viewport.guard_band, draw_has(DRAW_CLIPS_DEPTH));
  return project_clipped();
}

fn fill_polygon(polygon: Polygon, count: u32) {
  let shape = clipped_shape(polygon);
  if (count > 0u) & is_filled(polygon, shape.face) {
    // Overestimation also draws a polygon that has shrunk to a line or a point.
    for (var index = 0u; index < max(count, 3u); index++) {
      store_polygon_vertex(slot_address(), index, projected[min(index, count - 1u)].position);
    }
    var filled = shape;
    filled.flags += max(count, 3u) - count;
    emit(filled);
  }
}

#if general
// In a polygon mode the triangle goes first, for its facing and its bias.
fn clip_slot() {
  let own_corners = select(select(3u, 2u, draw_has(DRAW_DRAWS_LINES)), 1u, draw_has(DRAW_DRAWS_POINTS));
  var corners = select(own_corners, 3u, draw_has(DRAW_OUTLINES_TRIANGLES));
  var face = Face();
  var count = 0u;
  var polygon: Polygon;
  loop {
    count = clip_corners(select(slot_corner, 0u, corners == 3u), corners);
    polygon = projected_polygon(count);
    if corners == own_corners {
      break;
    }
    face = clipped_shape(polygon).face;
    if (count == 0u) | is_culled(face) {
      return;
    }
    corners = own_corners;
  }
  if corners == 3u {
    fill_polygon(polygon, count);
  } else if (corners == 2u) & (count == 2u) {
    set_up_line(projected[0], projected[1], face, PRIMITIVE_CLIPPED);
  } else if (corners == 1u) & (count == 1u) {
    set_up_point(projected[0], face);
  }
}
#else
fn clip_slot() {
  let count = clip_corners(0u, 3u);
  fill_polygon(projected_polygon(count), count);
}
#endif

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < list_length(CLIP_LIST) {
    batch = load_batch(0u);
    let listed = geometry[batch.clip_list + id.x];
    draw = load_draw(load_primitive(primitive_address(batch, listed)).draw);
    part = load_part(draw.part);
    viewport = load_viewport(draw.viewports);
    _ = take_slot(listed);
    clip_slot();
  }
}
