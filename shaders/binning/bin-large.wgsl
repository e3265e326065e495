// Bins the primitives that span more than 2x2 tiles, or were clipped. Several threads share the rows of
// each, and then its columns. A row visits only the tiles between the places where the polygon's edges cross it.
#include binning/bin
#include binning/occlude

// The least and the greatest x of the part of an edge that lies between two heights.
fn edge_span(a: vec2f, b: vec2f, heights: vec2f) -> vec2f {
  if (greater(a.y, b.y) < heights.x) | (lesser(a.y, b.y) > heights.y) {
    return vec2f(NO_LIMIT, -NO_LIMIT);
  }
  let is_level = a.y == b.y;
  let along = (heights - a.y) / select(b.y - a.y, 1.0, is_level);
  let x = a.x + (b.x - a.x) * select(vec2f(saturated(along.x), saturated(along.y)), vec2f(0.0, 1.0), is_level);
  return vec2f(lesser(x.x, x.y), greater(x.x, x.y));
}

struct RowSpan {
  // The first and the last column of tiles that the polygon reaches.
  columns: vec2i,
  // In sub-pixels: what lies inside it over the row's whole height.
  inner: vec2f,
}

fn row_span(address: u32, flags: u32, row: i32, sample_extent: vec2i) -> RowSpan {
  let vertex_count = flags & PRIMITIVE_VERTEX_COUNT;
  let winding = select(-1.0, 1.0, (flags & PRIMITIVE_CLOCKWISE) != 0u);
  let heights = vec2f(row * 2048 + vec2i(0, 7 * 256) + sample_extent);
  var span = vec2f(NO_LIMIT, -NO_LIMIT);
  var inner = -span;
  var previous = vec2f(load_polygon_vertex(address, vertex_count - 1u));
  for (var index = 0u; index < vertex_count; index++) {
    let next = vec2f(load_polygon_vertex(address, index));
    let edge = edge_span(previous, next, heights);
    span = vec2f(lesser(span.x, edge.x), greater(span.y, edge.y));
    let side = inner_span(previous, (next - previous) * winding, heights);
    inner = vec2f(greater(inner.x, side.x), lesser(inner.y, side.y));
    previous = next;
  }
  let reached = vec2i(span + vec2f(-CROSSING_MARGIN, CROSSING_MARGIN));
  return RowSpan((reached - sample_extent.yx + vec2i(255, 0)) >> vec2u(11u), inner);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let item = thread_index(id) / batch.large_threads;
  if item >= counted(LARGE_COUNTER) {
    return;
  }
  let slot = scratch.words[batch.large_list + item];
  let address = primitive_address(batch, slot);
  let primitive = load_primitive(address);
  let draw = load_draw(primitive.draw);
  let tiles = load_tile_list(draw.fine_tiles);
  let bits = bin_bits(batch, slot);
  let layer = layer_index(primitive.flags);
  let packed = load_bounds(batch, slot);
  let bounds = vec4i(unpack_corner(packed.x), unpack_corner(packed.y));
  let box = tile_bounds(bounds);
  let origin = load_polygon_vertex(address, 0u);

  let region = batch.region_first_tile + vec2u(0u, batch.region_tile_count - 1u);
  let region_rows = vec2i(region / batch.framebuffer_tiles.x) - i32(layer * batch.framebuffer_tiles.y);
  let rows = vec2i(max(box.y, region_rows.x), min(box.w, region_rows.y));
  let threads = i32(batch.large_threads);
  let thread = i32(thread_index(id) % batch.large_threads);
  let down = clamp(rows.y - rows.x + 1, 1, threads);
  let across = threads / down;
  let last_row = select(-1, rows.y, thread < down * across);
  for (var row = rows.x + thread % down; row <= last_row; row += down) {
    let span = row_span(address, primitive.flags, row, draw.sample_extent);
    let covered = covered_columns(draw, bounds, row, span.inner);
    let last_column = min(span.columns.y, box.z);
    for (var column = max(span.columns.x, box.x) + thread / down; column <= last_column; column += across) {
      let tile = region_tile(batch, vec2i(column, row), layer);
      mark_tile(batch, tiles, slot, bits, tile);
      if (column >= covered.x) & (column <= covered.y) & (tile < batch.region_tile_count) {
        occlude_tile(draw, primitive, vec2f(vec2i(column, row) * 2048 - origin), tile);
      }
    }
  }
}
