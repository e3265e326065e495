// What the kernels know of a draw call. An address counts the words of the scratch.

struct Draw {
  call_index: u32,
  view: u32,
  // 0 when the draw is not indexed.
  index_bytes: u32,
  // Which of a dispatch's index buffers it reads.
  index_source: u32,

  vertices: u32,
  vertex_words: u32,
  // On the mesh path, the vertices of an instance.
  mesh_vertices: u32,
  // Of its vertex run: the counter of the vertices to shade, and the first piece.
  vertex_counter: u32,
  vertex_piece: u32,
  vertex_ranges: u32,
  // Where its tabled uniforms lie, for each stage that has any.
  vertex_uniforms: u32,
  fragment_uniforms: u32,
  // The TileList of its fine run, and that of its shade run if its shading is deferred.
  fine_tiles: u32,
  shade_tiles: u32,
  // The first counter of its fine run, if that has statistics, and else 0.
  statistics: u32,
  // In `bins`: the tile occluders that it obeys, or 0.
  occluders: u32,
  // 1 where the lesser depth is the nearer, and else -1.
  depth_sign: f32,

  // Where the vertex shader's outputs lie in a vertex's record, or 0 for one that it lacks.
  viewport_word: u32,
  layer_word: u32,
  shading_rate_word: u32,
  point_size_word: u32,
  // Clip distances, then cull distances.
  distances_word: u32,
  clip_distance_count: u32,
  distance_count: u32,

  viewports: u32,
  viewport_count: u32,
  flags: u32,
  // Samples lie from x to y sub-pixels inside a pixel, on both axes.
  sample_extent: vec2i,
  depth_bias_constant: f32,
  depth_bias_slope: f32,
  depth_bias_clamp: f32,
  // The step of a normalized depth format, or 0 for a float one.
  depth_unit: f32,
  // In sub-pixels.
  line_width: i32,
  stipple_period: u32,
}

// Where the elements of one vertex buffer lie.
struct VertexRange {
  // In bytes from the start of the bound range.
  offset: u32,
  element_count: u32,
}

// Rectangles are two corners, each packed as x | y << 16. The second lies just outside.
struct Viewport {
  // In sub-pixels. The extent is negative where clip and framebuffer axes are opposed.
  center: vec2i,
  half_extent: vec2i,
  // Powers of two: clipping keeps |xy| <= guard_band * w.
  guard_band: vec2f,
  // The depth of z = 0, and that of z = w less it.
  depth_transform: vec2f,
  // Depth clamping and range adjustment, as one interval.
  depth_clamp: vec2f,
  // The pixels that may get fragments.
  bounds: vec2u,
  scissor: vec2u,
  exclusive_scissor: vec2u,
}
