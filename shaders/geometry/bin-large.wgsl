// Bins the primitives that span more than 2x2 tiles. Several threads share the rows of each, and a
// row visits only the tiles between the places where the polygon's edges cross it.
#include geometry/bin

// Covers the float error of a crossing, in sub-pixels.
const CROSSING_MARGIN = 16.0;

// The least and the greatest x of the part of an edge that lies between two heights.
fn edge_span(a: vec2f, b: vec2f, heights: vec2f) -> vec2f {
  if (max(a.y, b.y) < heights.x) | (min(a.y, b.y) > heights.y) {
    return vec2f(0x1p30f, -0x1p30f);
  }
  let is_level = a.y == b.y;
  let along = saturate((heights - a.y) / select(b.y - a.y, 1.0, is_level));
  let x = a.x + (b.x - a.x) * select(along, vec2f(0.0, 1.0), is_level);
  return vec2f(min(x.x, x.y), max(x.x, x.y));
}

// The first and the last column of tiles that the polygon reaches in a row.
fn row_span(address: u32, vertex_count: u32, row: i32, sample_extent: vec2i) -> vec2i {
  let heights = vec2f(row * 2048 + vec2i(0, 7 * 256) + sample_extent);
  var span = vec2f(0x1p30f, -0x1p30f);
  var previous = vec2f(load_polygon_vertex(address, vertex_count - 1u));
  for (var index = 0u; index < vertex_count; index++) {
    let next = vec2f(load_polygon_vertex(address, index));
    let edge = edge_span(previous, next, heights);
    span = vec2f(min(span.x, edge.x), max(span.y, edge.y));
    previous = next;
  }
  let reached = vec2i(span + vec2f(-CROSSING_MARGIN, CROSSING_MARGIN));
  return (reached - sample_extent.yx + vec2i(255, 0)) >> vec2u(11u);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let batch = load_batch(0u);
  let threads = batch.threads_per_large_primitive;
  if id.x / threads >= list_length(LARGE_LIST) {
    return;
  }
  let slot = geometry[batch.large_list + id.x / threads];
  let address = primitive_address(batch, slot);
  let primitive = load_primitive(address);
  let draw = load_draw(primitive.draw);
  let part = load_part(draw.part);
  let marks = bin_bits(part, slot);
  let layer = layer_index(primitive.flags);
  let tiles = tile_bounds(vec4i(unpack_corner(primitive.bounds.x), unpack_corner(primitive.bounds.y)));

  let region = batch.region_first_tile + vec2u(0u, batch.region_tile_count - 1u);
  let region_rows = vec2i(region / batch.framebuffer_tiles.x) - i32(layer * batch.framebuffer_tiles.y);
  let last_row = min(tiles.w, region_rows.y);
  for (var row = max(tiles.y, region_rows.x) + i32(id.x % threads); row <= last_row; row += i32(threads)) {
    let span = row_span(address, primitive.flags & PRIMITIVE_VERTEX_COUNT, row, draw.sample_extent);
    let last_column = min(span.y, tiles.z);
    for (var column = max(span.x, tiles.x); column <= last_column; column++) {
      mark_tile(batch, part, marks, region_tile(batch, vec2i(column, row), layer));
    }
  }
}
