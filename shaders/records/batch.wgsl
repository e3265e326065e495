// The records that describe a batch. An address counts the words of the scratch, after its header.

// 512 words, so that the alignment of an address is that of its place in the buffer.
struct Header {
  // Only `readErrors` clears it.
  status: atomic<u32>,
  // For the scans along a strip that goes on in the next batch.
  carry: array<u32, 4>,
  // The lengths of work lists, and sample counts. A batch starts with zeros.
  counters: array<atomic<u32>, 507>,
}

// Stands at address 0. Slots number its primitives in rasterization order.
struct Batch {
  // The region is a range of tiles, numbered by layer, row and column.
  region_first_tile: u32,
  region_tile_count: u32,
  framebuffer_tiles: vec2u,
  largest_region_tiles: u32,
  layer_count: u32,

  pieces: u32,
  // The pieces of indirect draws go on over the repeats of their batch. Each has a window on their slots.
  first_slot: u32,
  slot_count: u32,
  // Indirect draws also share their vertices' memory, with this much for each slot.
  slot_vertices: u32,
  slot_vertex_words: u32,

  // Arrays by slot. The bounds of a slot with nothing to draw stay zero.
  primitives: u32,
  bounds: u32,
  vertex_list: u32,
  clip_list: u32,
  large_list: u32,
  // In `bins`: a word for each corner, through which corners find a shared vertex.
  vertex_keys: u32,

  // Where `bins` starts, and the members of shaders/common/bin-words.wgsl.
  bins: u32,
  bin_table: u32,
  bin_table_words: u32,
  bin_mask: u32,
  tile_words: u32,
  first_leaf: u32,
  top_shift: u32,
  pending_samples: u32,

  // A table of the threads that each counted item needs.
  counter_threads: u32,
  counter_count: u32,
  slots_per_thread: u32,
  mesh_slots_per_thread: u32,
  // The least and the most threads that bin a large primitive, and what sizing chose between them.
  least_large_threads: u32,
  most_large_threads: u32,
  large_threads: u32,
  // Of a trace: the pixel, and its layer.
  trace_pixel: vec3i,
  trace: u32,
  trace_entry_words: u32,
  trace_capacity: u32,
  // Always 0, which no compiler can know.
  zero: u32,
}

// Consecutive slots of one draw. A triangle that is drawn as lines or points takes three.
// A piece starts with a thread's first slot, so some slots before it may stay empty.
struct Piece {
  // It comes first, as the key that find_record compares.
  first_slot: u32,
  slot_count: u32,
  draw: u32,
  // Of its first slot, among those of all the draw's instances.
  first_position: u32,
  slots_per_instance: u32,
  first_instance: u32,
  // The first vertex, or the position of the first index in the bound range.
  first_element: u32,
  base_vertex: u32,
}

// Consecutive pieces, which one dispatch takes. A last, empty piece ends the batch's table.
struct Run {
  first_piece: u32,
  end_piece: u32,
}

// The tiles of the region that a run touches, in no order.
struct TileList {
  counter: u32,
  items: u32,
  // In `bins`: what tells a tile that is listed from one that is not.
  marks: u32,
}
