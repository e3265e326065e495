// Set-up for the primitives that need clipping. A triangle becomes one polygon in its own slot, so
// order is kept and no pixel gets two fragments.
#include clip/clipped-planes
#include common/statistics
#include setup/line
#include setup/point

// Clips `count` of the slot's corners from `first` on. Corner 3 is the first again.
fn clip_corners(first: u32, count: u32) -> Projected {
  var whole: ClipPolygon;
  for (var index = 0u; index < count; index++) {
    let weights = vec2u(first + index) == vec2u(1u, 2u);
    whole = with_corner(whole, select(select(vertices.x, vertices.y, weights.x), vertices.z, weights.y), weights);
  }
  return project_clipped(clip_to_view(whole));
}

// A shape with no flags and empty bounds, if the polygon is not drawn.
fn filled_shape(projected: Projected, shape: Shape) -> Shape {
  var filled = shape;
  let is_drawn = (projected.count > 0u) & is_filled(projected.polygon, shape.face);
  filled.flags = select(0u, shape.flags | max(projected.count, 3u), is_drawn);
  filled.bounds = select(vec4i(), shape.bounds, is_drawn);
#if general
  // Overestimation also draws a polygon that has shrunk to a line or a point.
  for (var index = projected.count; index < 3u; index++) {
    store_polygon_vertex(slot_address(), index, projected.last.position);
  }
#endif
  return filled;
}

#if general
// In a polygon mode the triangle goes first, for its facing and its bias.
fn clip_slot() -> Shape {
  let own_corners = select(select(3u, 2u, draw_has(DRAW_DRAWS_LINES)), 1u, draw_has(DRAW_DRAWS_POINTS));
  var corners = select(own_corners, 3u, draw_has(DRAW_OUTLINES_TRIANGLES));
  var projected: Projected;
  var shape: Shape;
  loop {
    projected = clip_corners(select(slot_corner, 0u, corners == 3u), corners);
    if corners != 3u {
      break;
    }
    shape = polygon_shape(projected.polygon, clipped_planes(projected.polygon));
    corners = own_corners;
    if (own_corners == 3u) | (projected.count == 0u) | is_culled(shape.face) {
      projected.count = select(0u, projected.count, own_corners == 3u);
      break;
    }
  }
  if corners == 3u {
    shape = filled_shape(projected, shape);
  } else if projected.count != corners {
    shape = Shape();
  } else if corners == 2u {
    shape = set_up_line(projected.polygon.a, projected.last, shape.face, PRIMITIVE_CLIPPED);
  } else {
    shape = set_up_point(projected.last, shape.face);
  }
  return shape;
}
#else
fn clip_slot() -> Shape {
  let projected = clip_corners(0u, 3u);
  return filled_shape(projected, polygon_shape(projected.polygon, clipped_planes(projected.polygon)));
}
#endif

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x < counted(CLIP_COUNTER) {
    batch = load_batch(0u);
    let listed = scratch.words[batch.clip_list + id.x];
    draw = load_draw(load_primitive(primitive_address(batch, listed)).draw);
    viewport = load_viewport(draw.viewports);
    _ = take_slot(listed);
    // Few clipped primitives are small, so this kernel spares itself the code that bins those.
    let shape = clip_slot();
    let bounds = within_viewport(shape.bounds);
    if all(bounds.xy < bounds.zw) {
      store_shape(shape, bounds);
      append_to_list(LARGE_COUNTER, batch.large_list, slot);
    } else if (shape.flags == 0u) & (draw.statistics != 0u) {
      count_primitives(batch, draw.statistics + CULLED_PRIMITIVES, 1u);
    }
  }
}
