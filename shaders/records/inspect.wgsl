// The records of `fragops/inspect`.

// Where a recorded pass looks. It is written as late as the pass's submission.
struct Probe {
  // In the stored image, with its layer.
  stored_pixel: vec3i,
  // As the program sees them.
  pixel: vec2u,
  patch_origin: vec2u,
}

struct Gather {
  region: vec2u,
  framebuffer_tiles: vec2u,
  // As the program sees it.
  framebuffer_size: vec2u,
  // The pixels to take, which are spread evenly over an area.
  size: vec2u,
  area: vec2u,
  // The word of the Probe that holds the area's first pixel, or 0 for the pass's first.
  origin_word: u32,
  quarter_turns: u32,
  pixel_words: u32,
  taken_words: u32,
  destination: u32,
}

struct CulledEntry {
  positions: array<vec4u, 3>,
  call_index: u32,
  instance: u32,
  primitive: u32,
  reason: u32,
  depth: f32,
}
