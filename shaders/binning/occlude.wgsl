// Finds the tiles that a large polygon covers whole, and enters it as their occluder.
#include common/floats
#include common/occluders

// Covers the float error of a crossing, in sub-pixels.
const CROSSING_MARGIN = 16.0;
const NO_LIMIT = 0x1p30f;

// The x from which and up to which the inner side of an edge holds everything between two heights.
fn inner_span(a: vec2f, direction: vec2f, heights: vec2f) -> vec2f {
  let across = direction.x * (heights - a.y);
  let least = lesser(across.x, across.y);
  if direction.y == 0.0 {
    return vec2f(select(NO_LIMIT, -NO_LIMIT, (least > 0.0) | (direction.x == 0.0)), NO_LIMIT);
  }
  let x = lesser(greater(a.x + least / direction.y, -NO_LIMIT), NO_LIMIT);
  return select(vec2f(x, NO_LIMIT), vec2f(-NO_LIMIT, x), direction.y > 0.0);
}

// The first and the last column of tiles within a row's inner span and the primitive's bounds.
fn covered_columns(draw: Draw, bounds: vec4i, row: i32, inner: vec2f) -> vec2i {
  let limits = vec2i(inner + vec2f(CROSSING_MARGIN, -CROSSING_MARGIN));
  let within = vec2i(max(limits.x, 256 * bounds.x), min(limits.y, 256 * bounds.z));
  let is_covered = (draw.occluders != 0u) & ((draw.flags & DRAW_OCCLUDES) != 0u) & (8 * row >= bounds.y) & (8 * row + 8 <= bounds.w);
  return select(vec2i(1, 0), (within + vec2i(2047, -2048)) >> vec2u(11u), is_covered);
}

// What lies within a step of the depth format could still tie with the occluder.
fn occlude_tile(draw: Draw, primitive: Primitive, corner: vec2f, tile: u32) {
  let farthest = tile_distances(draw.depth_sign, primitive, corner).y + (2.0 * draw.depth_unit + 0x1p-100f);
  atomicMax(&bins[draw.occluders + tile], nearness(farthest));
}
