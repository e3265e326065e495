// Set-up. It draws up the primitives that need no clipping, and lists the others. A line or a point
// is a triangle here, with its last vertex repeated.
#include common/pieces
#include common/statistics
#include setup/line
#include setup/point
#include setup/snap
#include setup/triangle
#include setup/view-codes

@group(0) @binding(0) var<uniform> run: Run;

// For statistics: the thread's primitives, and those of them that set-up does not drop.
var<private> primitive_count: u32;
var<private> kept_count: u32;

fn count_kept(is_kept: bool) {
#if countsPrimitives
  kept_count += u32(is_kept);
#endif
}

fn codes_of(position: vec4u) -> u32 {
  // A line's width can reach in from outside.
  let reach = select(vec2f(1.0), viewport.guard_band, ${drawsLines});
  return view_codes(position, reach, viewport.guard_band, draw.flags);
}

fn snap_triangle(a: vec4f, b: vec4f, c: vec4f) -> Polygon {
  return project_triangle(array(a, b, c), array(snap_position(a, viewport), snap_position(b, viewport), snap_position(c, viewport)));
}

// Corner 3 is the first again.
fn corner_of(triangle: Polygon, corner: u32) -> ProjectedVertex {
  return ProjectedVertex(
    select(select(triangle.a.position, triangle.b.position, corner == 1u), triangle.c.position, corner == 2u),
    select(select(triangle.a.values, triangle.b.values, corner == 1u), triangle.c.values, corner == 2u),
  );
}

fn set_up_unclipped(triangle: Polygon) {
  let shape = triangle_shape(triangle);
#if drawsLines || drawsPoints
  if !(draw_has(DRAW_OUTLINES_TRIANGLES) & is_culled(shape.face)) {
#if drawsLines
    let drawn = set_up_line(corner_of(triangle, slot_corner), corner_of(triangle, slot_corner + 1u), shape.face, 0u);
#else
    let drawn = set_up_point(corner_of(triangle, slot_corner), shape.face);
#endif
    count_kept(drawn.flags != 0u);
    emit(drawn);
  }
#else
  if is_filled(triangle, shape.face) {
    count_kept(true);
    emit_triangle(triangle, shape);
  }
#endif
}

fn set_up_slot(taken: u32) {
  var in_view = take_slot(taken);
  let a = load_position(vertices.x);
  let b = load_position(vertices.y);
  let c = load_position(vertices.z);
  let codes = vec3u(codes_of(a), codes_of(b), codes_of(c));
  in_view &= may_be_in_view(codes) & !is_culled_by_distances(vertices, draw.distance_count);
#if drawsPoints
  in_view &= is_point_in_view();
#elif drawsLines
  store_primitive_stipple_offset(slot_address(), 0u);
#endif
  let is_clipped = needs_clipping(codes);
#if countsPrimitives
  primitive_count += u32((load_primitive(slot_address()).assembled & ASSEMBLED_EMPTY) == 0u);
#endif
  count_kept(in_view & is_clipped);
  if in_view & is_clipped {
    append_to_list(CLIP_COUNTER, batch.clip_list, slot);
  }
  if in_view & !is_clipped {
    set_up_unclipped(snap_triangle(bitcast<vec4f>(a), bitcast<vec4f>(b), bitcast<vec4f>(c)));
  }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  batch = load_batch(0u);
  let share = share_of(batch, run, thread_index(id), batch.slots_per_thread);
  if share.first >= share.end {
    return;
  }
  draw = load_draw(share.piece.draw);
  tiles = load_tile_list(draw.fine_tiles);
  viewport = load_viewport(draw.viewports);
  var local = share.first;
  loop {
    set_up_slot(share.piece.first_slot + local);
    continuing {
      local++;
      break if local >= share.end;
    }
  }
#if countsPrimitives
  count_primitives(batch, draw.statistics + PRIMITIVES, primitive_count);
  count_primitives(batch, draw.statistics + CULLED_PRIMITIVES, primitive_count - kept_count);
#endif
}
