// The tiles that a transfer kernel works on. A thread takes one row of one tile.
#include common/constants
#include records/transfer
#include common/tiles

struct TileRow {
  // Counted in pixels from the start of the bound ranges. Empty outside the area.
  first: u32,
  end: u32,
}

fn tile_row(span: Span, thread: u32) -> TileRow {
  let tile = thread >> 3u;
  let origin = tile_origin(span.first_tile + tile, span.framebuffer_tiles);
  let start = origin.xy + vec2i(0, i32(thread & 7u));
  let is_viewed = (span.view_mask == 0u) | ((origin.z < 32) & (((span.view_mask >> u32(origin.z)) & 1u) != 0u));
  let is_inside = is_viewed & (tile < span.tile_count) & (start.y >= span.area.y) & (start.y < span.area.w);
  let columns = vec2u(clamp(span.area.xz - start.x, vec2i(0), vec2i(TILE_SIZE)));
  return TileRow(thread * 8u + columns.x, thread * 8u + select(0u, columns.y, is_inside));
}
