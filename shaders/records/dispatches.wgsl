// The parameters of the kernels before the fine stage, and the tables that only one of them reads.

struct IndirectArguments {
  // In words of their bindings.
  arguments: u32,
  count: u32,
  has_count: u32,
  // Of the draws that the count covers, those that this dispatch reads.
  first_draw: u32,
  draw_count: u32,
  first_piece: u32,
  draw: u32,
  // Where the call's indices start in their binding, and how many it may read.
  first_index: u32,
  bound_indices: u32,
  // A draw of up to this many is always drawn. Beyond the second number, none is.
  guaranteed_primitives: u32,
  max_primitives: u32,
  corners: u32,
  is_list: u32,
  slots_per_primitive: u32,
}

struct SlotDivision {
  piece_count: u32,
  // Of all the repeats.
  total_slots: u32,
  is_first: u32,
  // A table of CountedRun, whose threads follow from their slots.
  runs: u32,
  run_count: u32,
  // Gets the threads that zero the bins.
  clear_counter: u32,
  // That of the whole table.
  bin_mask: u32,
}

struct CountedRun {
  run: Run,
  counter: u32,
}

// The vertices that one dispatch takes: a run's list, or all of a mesh.
struct VertexDispatch {
  counter: u32,
  first_piece: u32,
  // Of a mesh: its Draw, and the vertices of all its instances. Else the count is 0.
  draw: u32,
  first_instance: u32,
  vertex_count: u32,
  zero: u32,
}

struct MeshVertices {
  // It comes first, as the key that find_record compares.
  first_thread: u32,
  vertex_count: u32,
  draw: u32,
}

struct Table {
  address: u32,
  count: u32,
}

struct Fetch {
  counter: u32,
  first_piece: u32,
  buffer: u32,
  stride: u32,
  per_instance: u32,
  // In bytes from the start of the first window.
  window_offset: u32,
  // A table of the words to copy: each one's offset in the element, in bytes.
  words: u32,
  word_count: u32,
  // Where the first word goes in the vertex's record.
  destination: u32,
}

struct UniformGather {
  // An address for each buffer.
  destinations: array<vec4u, 3>,
  words: u32,
}

struct RateMapDispatch {
  // In texels, and the layers.
  image_size: vec3u,
  rate_map: u32,
  texel_size: vec2u,
  words_per_tile: u32,
}

// What a run adds to the results of one query. See shaders/common/statistics.wgsl.
struct QueryCount {
  first_result: u32,
  // The run's first.
  counter: u32,
  // Four bits for each result: one more than the place of its counter.
  offsets: u32,
}
