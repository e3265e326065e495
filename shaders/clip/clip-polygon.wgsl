// Sutherland-Hodgman clipping in homogeneous coordinates, without a division.
//
// A cut depends only on its edge and its plane, so neighbours agree on it. Cutting x and y before z
// bounds the coordinates first, and that keeps the error below a sub-pixel for any finite triangle.
//
// Compilers copy a function to each of its calls, so the large ones are called once, from a loop.
#include common/bits
#include setup/slot
#include common/wide-float

// The position, the number 1, and the weights of the triangle's second and third vertex. A cut
// scales all of them alike.
const CLIP_COMPONENTS = 7u;
const W = 3u;

// A vertex stays in its place in the pool, as moving one is costly to compile and to run. While a
// plane is cut the old vertices are all in use, and at most two in three of the new ones are cuts.
const POOL_VERTICES = MAX_POLYGON_VERTICES + (2u * MAX_POLYGON_VERTICES + 2u) / 3u;
var<private> pool: array<Wide, POOL_VERTICES * CLIP_COMPONENTS>;

struct ClipPolygon {
  count: u32,
  // The places of its vertices in the pool: five bits each, and six to a word.
  places: vec2u,
  // A bit for each of those places.
  used: u32,
}

fn field_shift(index: u32) -> u32 {
  return 5u * select(index, index - 6u, index >= 6u);
}

fn place_of(polygon: ClipPolygon, index: u32) -> u32 {
  return (select(polygon.places.x, polygon.places.y, index >= 6u) >> field_shift(index)) & 31u;
}

fn with_vertex(polygon: ClipPolygon, place: u32) -> ClipPolygon {
  let field = place << field_shift(polygon.count);
  let places = polygon.places | select(vec2u(field, 0u), vec2u(0u, field), polygon.count >= 6u);
  return ClipPolygon(polygon.count + 1u, places, polygon.used | (1u << place));
}

fn component_of(place: u32, component: u32) -> Wide {
  return pool[place * CLIP_COMPONENTS + component];
}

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

struct MeasuredVertex {
  place: u32,
  distance: Distance,
}

fn measure_vertex(place: u32, plane: ClipPlane) -> MeasuredVertex {
  let coordinate = component_of(place, plane.axis);
  let limit = scaled_w(component_of(place, W), plane);
  let along = Wide(coordinate.mantissa * plane.direction, coordinate.exponent);
  let larger = wide_select(limit, along, along.exponent > limit.exponent);
  let smaller = wide_select(along, limit, along.exponent > limit.exponent);
  // high = larger + smaller, and low = (larger - high) + smaller.
  var high: Wide;
  var sum: Wide;
  for (var step = 0u; step < 3u; step++) {
    sum = wide_add(wide_select(larger, sum, step == 2u), wide_select(smaller, wide_negate(sum), step == 1u));
    high = wide_select(high, sum, step == 0u);
  }
  return MeasuredVertex(place, Distance(high, sum));
}

// inside * b - outside * a, with each term of the distances in turn, and then the sum of the two.
fn cut_component(inside: Distance, a: Wide, outside: Distance, b: Wide) -> Wide {
  var earlier: Wide;
  var result: Wide;
  for (var step = 0u; step < 3u; step++) {
    let sums = step == 2u;
    let next = difference_of_products(
      wide_select(wide_select(inside.high, inside.low, step == 1u), earlier, sums),
      wide_select(b, WIDE_ONE, sums),
      wide_select(wide_select(outside.high, outside.low, step == 1u), wide_negate(result), sums),
      wide_select(a, WIDE_ONE, sums),
    );
    earlier = result;
    result = next;
  }
  return result;
}

fn cut_edge(place: u32, inside: MeasuredVertex, outside: MeasuredVertex, plane: ClipPlane) {
  var w: Wide;
  // w goes first, as it gives the coordinate that lies on the plane.
  for (var step = 0u; step < CLIP_COMPONENTS; step++) {
    let component = select(step ^ W, step, step > W);
    let cut = cut_component(inside.distance, component_of(inside.place, component), outside.distance, component_of(outside.place, component));
    w = wide_select(w, cut, component == W);
    let limit = scaled_w(w, plane);
    let on_plane = Wide(-limit.mantissa * plane.direction, limit.exponent);
    pool[place * CLIP_COMPONENTS + component] = wide_select(cut, on_plane, component == plane.axis);
  }
}

fn clip_to_plane(polygon: ClipPolygon, plane: ClipPlane, is_line: bool) -> ClipPolygon {
  var kept: ClipPolygon;
  var previous: MeasuredVertex;
  // Each step but the first ends an edge, and the last comes back to the first vertex.
  for (var index = 0u; index < polygon.count + u32(polygon.count != 0u); index++) {
    let closes = index == polygon.count;
    let vertex = measure_vertex(place_of(polygon, select(index, 0u, closes)), plane);
    let is_inside = vertex.distance.high.mantissa >= 0;
    var inside = previous;
    var outside = vertex;
    if is_inside {
      inside = vertex;
      outside = previous;
    }
    // Two comparisons joined by `&` here overflow the stack of FXC, a Direct3D compiler.
    let crosses = min(inside.distance.high.mantissa, -outside.distance.high.mantissa) > 0;
    if crosses & !(is_line & closes) & (kept.count < MAX_POLYGON_VERTICES) {
      let place = lowest_bit_index(~(polygon.used | kept.used));
      cut_edge(place, inside, outside, plane);
      kept = with_vertex(kept, place);
    }
    if is_inside & !closes & (kept.count < MAX_POLYGON_VERTICES) {
      kept = with_vertex(kept, vertex.place);
    }
    previous = vertex;
  }
  return kept;
}

// Adds the vertex whose record is at `vertex`. `weights` gives the triangle's second and third vertex
// their share in it.
fn with_corner(polygon: ClipPolygon, vertex: u32, weights: vec2<bool>) -> ClipPolygon {
  let swaps_axes = ${general} & draw_has(DRAW_SWAPS_AXES);
  for (var component = 0u; component < CLIP_COMPONENTS; component++) {
    let coordinate = scratch.words[vertex + (min(component, W) ^ u32(swaps_axes & (component < 2u)))];
    let is_one = (component == W + 1u) | select(weights.x, weights.y, component == W + 3u);
    let bits = select(coordinate, select(0u, 0x3f800000u, is_one), component > W);
    pool[polygon.count * CLIP_COMPONENTS + component] = wide_from_float_bits(bits);
  }
  return with_vertex(polygon, polygon.count);
}

// Two vertices make a line, whose ends keep their order.
fn clip_to_view(whole: ClipPolygon) -> ClipPolygon {
  var polygon = whole;
  for (var plane = 0u; plane < select(4u, 6u, draw_has(DRAW_CLIPS_DEPTH)); plane++) {
    let guard_band = select(viewport.guard_band.x, viewport.guard_band.y, plane >= 2u);
    let reach = select(guard_band, f32(plane == 5u), plane >= 4u);
    polygon = clip_to_plane(polygon, ClipPlane(plane >> 1u, select(1, -1, (plane & 1u) != 0u), reach), whole.count == 2u);
  }
  return polygon;
}
