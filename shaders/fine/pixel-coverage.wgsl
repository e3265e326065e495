// Rasterization by the rules that cover all of a pixel's samples or none: Bresenham and smooth lines,
// and conservative rasterization.
#include fine/coverage-words

// How far past its centre a pixel's square reaches, in sub-pixels.
const HALF_PIXEL = 128;
const OVERESTIMATED = HALF_PIXEL + ${extraOverestimation};

var<private> fully_covered_pixels: PixelSet;

fn pixel_coverage(pixel: u32) -> u32 {
  return ALL_SAMPLES;
}

fn wound_clockwise(lines: EdgeLines, is_clockwise: bool) -> EdgeLines {
  let turn = select(-1, 1, is_clockwise);
  return EdgeLines(lines.x, lines.y, lines.step_x * turn, lines.step_y * turn);
}

// The pixels whose square of half-side `reach` meets the triangle. Where they do not meet, an edge of
// one of the two separates them.
fn pixels_touching(a: vec2i, b: vec2i, c: vec2i, reach: i32, is_closed: bool) -> PixelSet {
  let lines = wound_clockwise(triangle_lines(a, b, c), doubled_area(b - a, c - a) >= 0.0);
  let margin = reach - i32(!is_closed);
  let first = (min(min(a, b), c) - margin + 127) >> vec2u(8u);
  let last = (max(max(a, b), c) + margin - 128) >> vec2u(8u);
  return cover_block(edges_in_tile(lines, tile_of_block(), reach, vec3(is_closed))) & box_pixels(vec4i(first, last + 1));
}

// The pixels that lie wholly within those edges of a fan's triangle that are also the polygon's.
fn pixels_within(a: vec2i, b: vec2i, c: vec2i, is_outer: vec3<bool>) -> PixelSet {
  var lines = wound_clockwise(triangle_lines(a, b, c), (primitive.flags & PRIMITIVE_CLOCKWISE) != 0u);
  lines.step_x *= vec3i(is_outer);
  lines.step_y *= vec3i(is_outer);
  return cover_block(edges_in_tile(lines, tile_of_block(), -HALF_PIXEL, vec3(true)));
}

#if bresenham
// The band between the polygon's long sides. Set-up has cut the bounds to the line's columns.
fn covered_pixels() -> PixelSet {
  let along = load_polygon_vertex(primitive_record, 1u) - polygon_origin;
  let opposite = load_polygon_vertex(primitive_record, 2u);
  let lines = EdgeLines(
    vec3i(polygon_origin.x, opposite.xx),
    vec3i(polygon_origin.y, opposite.yy),
    vec3i(-along.y, along.yy),
    vec3i(along.x, -along.xx),
  );
  return cover_block(edges_in_tile(lines, tile_of_block(), 0, is_top_left(lines)));
}
#else
fn covered_pixels() -> PixelSet {
  let count = primitive.flags & PRIMITIVE_VERTEX_COUNT;
  var touched = PixelSet();
  var within = ~PixelSet();
  var area = 0.0;
  for (var index = 2u; index < count; index++) {
    let b = load_polygon_vertex(primitive_record, index - 1u);
    let c = load_polygon_vertex(primitive_record, index);
    touched |= pixels_touching(polygon_origin, b, c, OVERESTIMATED, !${smoothLines});
    within &= pixels_within(polygon_origin, b, c, vec3(index == 2u, true, index == count - 1u));
    area += doubled_area(b - polygon_origin, c - polygon_origin);
  }
  fully_covered_pixels = select(within, PixelSet(), (area == 0.0) | ${smoothLines});
  return select(touched, fully_covered_pixels, ${underestimates});
}
#endif

// `candidates` is not empty.
fn rasterize(candidates: PixelSet) -> PixelSet {
  var covered = covered_pixels();
#if densityMap
  // A density map's fragment is all or nothing.
  let by_pixel = covered;
  for (var rest = candidates; !is_empty(rest);) {
    let pixel = pixel_position(first_pixel(rest));
    let cell = cell_pixels(cell_origin(pixel, rate_at(pixel)), rate_at(pixel));
    let is_kept = select(!is_empty(cell & by_pixel), is_empty(cell & ~by_pixel), ${underestimates});
    covered = select(covered & ~cell, covered | cell, is_kept);
    rest &= ~cell;
  }
#endif
  return covered & candidates;
}
