// Set-up of a point: a square about its snapped centre, with constant attributes.
#include setup/emit

fn point_vertex() -> u32 {
  return select(select(vertices.x, vertices.y, slot_corner == 1u), vertices.z, slot_corner == 2u);
}

fn point_size_bits() -> u32 {
  return select(scratch.words[point_vertex() + draw.point_size_word], bitcast<u32>(1.0f), draw.point_size_word == 0u);
}

// A point is kept or dropped whole, by its centre. Bits order magnitudes as floats do, subnormal ones too.
fn is_point_in_view() -> bool {
  let bits = load_position(point_vertex());
  let sign_bit = 0x80000000u;
  let in_depth = (bits.z <= bits.w) | (bits.z == sign_bit) | !draw_has(DRAW_CLIPS_DEPTH);
  let has_finite_size = (point_size_bits() & ~sign_bit) < 0x7f800000u;
  let in_view = (bits.w < sign_bit) & all((bits.xy & vec2u(~sign_bit)) <= bits.ww) & in_depth & has_finite_size;
  // Cull distances judge the whole primitive, which in a polygon mode is the triangle.
  return in_view & !is_culled_by_distances(vec3u(point_vertex()), draw.clip_distance_count);
}

// In sub-pixels.
fn half_point_size() -> i32 {
  let size = bitcast<f32>(point_size_bits());
  return i32(round(select(0.0625, min(size, MAX_PRIMITIVE_WIDTH), size > 0.0625) * 16.0)) * 8;
}

// Stores the polygon, and returns what is left to emit. `inherited` counts only in a polygon mode.
fn set_up_point(center: ProjectedVertex, inherited: Face) -> Shape {
  let half = half_point_size();
  let low = center.position - half;
  let high = center.position + half;
  let address = slot_address();
  store_polygon_vertex(address, 0u, low);
  store_polygon_vertex(address, 1u, vec2i(high.x, low.y));
  store_polygon_vertex(address, 2u, high);
  store_polygon_vertex(address, 3u, vec2i(low.x, high.y));

  // point_coord is measured from the centre as it was before the snap, unless w is too extreme to divide by.
  let position = bitcast<vec4f>(load_position(point_vertex()));
  let is_extreme = (position.w < 0x1p-100f) | (position.w > 0x1p100f);
  let projected_center = position.xy / position.w * vec2f(viewport.half_extent);
  let unsnapped = select(projected_center, vec2f(center.position - viewport.center), is_extreme);
  let scale = 0.5 / f32(half);
  let at_low = 0.5 + (vec2f(low - viewport.center) - unsnapped) * scale;
  let planes = planes_from(vec4f(0.0, 0.0, scale, 0.0), vec4f(0.0, 0.0, 0.0, scale), vec4f(center.values.xy, at_low));

  var face = inherited;
  if !draw_has(DRAW_OUTLINES_TRIANGLES) {
    face = Face(true, depth_bias(planes.depth, center.values.xx));
  }
  // The fine stage takes a point's smooth values from y, and its flat ones from x or z.
  store_primitive_vertices(address, vec3u(vertices.x, point_vertex(), vertices.z));
  return Shape(4u | PRIMITIVE_CLOCKWISE, pixel_bounds(low, high), planes, center.values.xx, face);
}
