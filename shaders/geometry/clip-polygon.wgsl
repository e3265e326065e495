// Sutherland-Hodgman clipping in homogeneous coordinates, without a division.
//
// A cut depends only on its edge and its plane, so neighbours agree on it. Cutting x and y before z
// bounds the coordinates first, and that keeps the error below a sub-pixel for any finite triangle.
#include common/scratch
#include geometry/wide-float

// The position, the number 1, and the weights of the triangle's second and third vertex. A cut
// scales all of them alike.
const CLIP_COMPONENTS = 7u;
const W = 3u;
alias ClipVertex = array<Wide, CLIP_COMPONENTS>;

var<private> clipped: array<ClipVertex, MAX_POLYGON_VERTICES>;
var<private> clipped_count: u32;

// Keeps the side where reach * w + direction * position[axis] >= 0. `reach` is 0 or a power of two.
struct ClipPlane {
  axis: u32,
  direction: i32,
  reach: f32,
}

// The sum of two terms, as one would lose w beside a huge coordinate.
struct Distance {
  high: Wide,
  low: Wide,
}

fn scaled_w(w: Wide, plane: ClipPlane) -> Wide {
  if (plane.reach == 0.0) | (w.mantissa == 0) {
    return WIDE_ZERO;
  }
  return Wide(w.mantissa, w.exponent + i32(bitcast<u32>(plane.reach) >> 23u) - 127);
}

fn plane_distance(index: u32, plane: ClipPlane) -> Distance {
  let coordinate = clipped[index][plane.axis];
  var larger = scaled_w(clipped[index][W], plane);
  var smaller = Wide(coordinate.mantissa * plane.direction, coordinate.exponent);
  if smaller.exponent > larger.exponent {
    let swapped = larger;
    larger = smaller;
    smaller = swapped;
  }
  let high = wide_add(larger, smaller);
  return Distance(high, wide_add(wide_add(larger, wide_negate(high)), smaller));
}

fn cut_edge(inside: u32, outside: u32, to_inside: Distance, to_outside: Distance, plane: ClipPlane) -> ClipVertex {
  var cut: ClipVertex;
  for (var component = 0u; component < CLIP_COMPONENTS; component++) {
    let a = clipped[inside][component];
    let b = clipped[outside][component];
    cut[component] = wide_add(
      difference_of_products(to_inside.high, b, to_outside.high, a),
      difference_of_products(to_inside.low, b, to_outside.low, a),
    );
  }
  let limit = scaled_w(cut[W], plane);
  cut[plane.axis] = Wide(-limit.mantissa * plane.direction, limit.exponent);
  return cut;
}

fn clip_to_plane(plane: ClipPlane, is_line: bool) {
  var distances: array<Distance, MAX_POLYGON_VERTICES>;
  for (var index = 0u; index < clipped_count; index++) {
    distances[index] = plane_distance(index, plane);
  }
  var kept: array<ClipVertex, MAX_POLYGON_VERTICES>;
  var count = 0u;
  for (var index = 0u; index < clipped_count; index++) {
    let next = select(index + 1u, 0u, index + 1u == clipped_count);
    let is_inside = distances[index].high.mantissa >= 0;
    if is_inside & (count < MAX_POLYGON_VERTICES) {
      kept[count] = clipped[index];
      count++;
    }
    let inside = select(next, index, is_inside);
    let outside = select(index, next, is_inside);
    // Two comparisons joined by `&` here overflow the stack of FXC, a Direct3D compiler.
    let crosses = min(distances[inside].high.mantissa, -distances[outside].high.mantissa) > 0;
    if crosses & !(is_line & (next == 0u)) & (count < MAX_POLYGON_VERTICES) {
      kept[count] = cut_edge(inside, outside, distances[inside], distances[outside], plane);
      count++;
    }
  }
  for (var index = 0u; index < count; index++) {
    clipped[index] = kept[index];
  }
  clipped_count = count;
}

// `weights` gives the triangle's second and third vertex their share in this one.
fn start_clip_vertex(index: u32, position: vec4u, weights: vec2<bool>) {
  let one = 0x3f800000u;
  let shares = select(vec2u(0u), vec2u(one), weights);
  var bits = array(position.x, position.y, position.z, position.w, one, shares.x, shares.y);
  for (var component = 0u; component < CLIP_COMPONENTS; component++) {
    clipped[index][component] = wide_from_float_bits(bits[component]);
  }
}

// Clips the first `count` vertices. Two make a line, whose ends keep their order.
fn clip_to_view(count: u32, guard_band: vec2f, clips_depth: bool) {
  clipped_count = count;
  var reaches = array(guard_band.x, guard_band.x, guard_band.y, guard_band.y, 0.0, 1.0);
  for (var plane = 0u; plane < select(4u, 6u, clips_depth); plane++) {
    clip_to_plane(ClipPlane(plane >> 1u, select(1, -1, (plane & 1u) != 0u), reaches[plane]), count == 2u);
  }
}
