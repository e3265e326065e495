// The records in `geometry`. TypeScript reflects their layout, and generates load_<record> and
// store_<record>_<member> for the kernels. An address counts words of `geometry`.

// Stands at address 0.
struct Batch {
  // The region is a range of tiles, numbered by layer, row and column.
  region_first_tile: u32,
  region_tile_count: u32,
  framebuffer_tiles: vec2u,
  largest_region_tiles: u32,
  draws: u32,
  draw_count: u32,
  primitives_per_thread: u32,
  mesh_triangles_per_thread: u32,
  threads_per_large_primitive: u32,
  // The record of slot 0. Slots number the batch's primitives in rasterization order.
  primitives: u32,
  clip_list: u32,
  large_list: u32,
  // The threads that an item needs, for each work list.
  list_threads: u32,
  list_count: u32,
  parts: u32,
  part_count: u32,
  layer_count: u32,
  // Four words that outlive the batch, for the scans along a strip that goes on in the next.
  carry: u32,
  // Always 0, which no compiler can know.
  zero: u32,
}

// The piece of a draw call that lies in one batch and one part.
struct Draw {
  // Of assembly and set-up. It comes first, as the key that find_record compares.
  first_thread: u32,
  first_slot: u32,
  slot_count: u32,
  call_index: u32,
  view: u32,

  // The instance of the first slot, and that slot's position within it. A triangle that is drawn as
  // lines or points takes three slots.
  first_instance: u32,
  first_position: u32,
  slots_per_instance: u32,
  // The first vertex, or the position of the first index in the bound range.
  first_element: u32,
  base_vertex: u32,
  // 0 when the draw is not indexed.
  index_bytes: u32,

  vertices: u32,
  vertex_words: u32,
  // On the mesh path, the vertices of an instance.
  mesh_vertices: u32,
  // In `bins`: a word per corner, through which corners find a shared vertex.
  vertex_keys: u32,
  vertex_list_index: u32,
  vertex_list: u32,
  vertex_ranges: u32,
  // Where its tabled uniforms lie, for each stage that has any.
  vertex_uniforms: u32,
  fragment_uniforms: u32,

  // Where the vertex shader's outputs lie in a vertex's record, or 0 for one that it lacks.
  viewport_word: u32,
  layer_word: u32,
  shading_rate_word: u32,
  point_size_word: u32,
  // Clip distances, then cull distances.
  distances_word: u32,
  clip_distance_count: u32,
  distance_count: u32,

  part: u32,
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

// Consecutive primitives that one fine dispatch draws.
struct Part {
  // The tiles that earlier parts touched. It comes first, as the key that find_record compares.
  first_touched_tile: u32,
  first_slot: u32,
  // In `bins`: the top word of tile 0, the words of a tile, and where its leaves start among them.
  first_bin_word: u32,
  tile_words: u32,
  first_leaf: u32,
  tile_list_index: u32,
  tile_list: u32,
  // A tile with more primitives than this is crowded, and also stands in the next list.
  crowding: u32,
  // Of an opaque run: where its tile occluders lie in `bins`, or 0, and whether this part adds to them.
  occluders: u32,
  occludes: u32,
  // 1 where the lesser depth is the nearer, and else -1.
  depth_sign: f32,
  query: u32,
}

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
  bounds: vec2u,
  // The depths of its vertices span this, after clamping.
  depth_range: vec2f,
}
