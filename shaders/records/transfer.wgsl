// The parameters of the kernels that clear, copy and resolve.

struct Span {
  // The pixels that may change: the first, and the one just past the last.
  area: vec4i,
  framebuffer_tiles: vec2u,
  // The bound ranges start at this tile.
  first_tile: u32,
  tile_count: u32,
  // The layers that may change, or 0 for all.
  view_mask: u32,
}

struct Fill {
  span: Span,
  // The words of one sample, repeated to make four.
  value: vec4u,
  mask: vec4u,
  pixel_words: u32,
  source_pixel_words: u32,
}

struct RowResolve {
  tiles_across: u32,
  // The first of the bound tiles, in the attachment and in the band of rows.
  first_tile: u32,
  first_in_band: u32,
  tile_count: u32,
  row_words: u32,
  // Whether each untouched tile holds one colour.
  knows_cleared_tiles: u32,
}

struct TexelRows {
  tiles_across: u32,
  // The place of the first bound tile in the band of rows.
  first_in_band: u32,
  tile_count: u32,
  row_words: u32,
  sample: u32,
  sample_count: u32,
}

struct TextureLoad {
  span: Span,
  // That of sample 0, or the slice of a 3d texture.
  first_layer: u32,
}

struct WordCopy {
  source_start: u32,
  destination_start: u32,
  word_count: u32,
}
