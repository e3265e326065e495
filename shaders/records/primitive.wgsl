// A plane is (d/dx, d/dy, value), in sub-pixels from the polygon's first vertex.
// The polygon's snapped vertices follow the record.
struct Primitive {
  // Their records. The provoking vertex is x or z. A line or a point repeats its last.
  vertices: vec3u,
  flags: u32,
  depth: vec3f,
  instance: u32,
  inverse_w: vec3f,
  draw: u32,
  // The perspective weights of vertices 1 and 2, over w. For a point, its point_coord.
  weight_1: vec3f,
  // Its primitive_index, under the ASSEMBLED flags.
  assembled: u32,
  weight_2: vec3f,
  // Only if it is clipped: what gives `inverse_w` and the weights their true size.
  over_w_factor: f32,
  // The stipple counter, in pixels from the line's start.
  stipple: vec3f,
  // In sub-pixels: the line's length, which a scan replaces by that of the strip before it.
  stipple_offset: u32,
  // The depths of its vertices span this, after clamping.
  depth_range: vec2f,
}
