// Evaluates the primitive's planes and varyings.
#include fine/fragment-samples

// A smooth varying is its value at vertex 0 and the steps to the others, so a constant stays exact.
struct Varyings {
  // The clip w of vertices 1 and 2, times over_w_factor().
  w: vec2f,
  is_before_eye: bool,
#for varying in varyings
  location_${varying.location}: ${varying.type},
#if varying.weights
  location_${varying.location}_to_1: ${varying.type},
  location_${varying.location}_to_2: ${varying.type},
#endif
#if varying.isAtCentroid
  location_${varying.location}_low: ${varying.type},
  location_${varying.location}_high: ${varying.type},
#endif
#endfor
}

var<private> varyings: Varyings;

fn over_w_factor() -> f32 {
  return select(1.0, primitive.over_w_factor, (primitive.flags & PRIMITIVE_CLIPPED) != 0u);
}

fn load_varyings() {
  let vertices = primitive.vertices;
  let w = vec3u(load_clip_position(vertices.x).w, load_clip_position(vertices.y).w, load_clip_position(vertices.z).w);
  varyings.w = bitcast<vec2f>(w.yz) * over_w_factor();
  varyings.is_before_eye = all(bitcast<vec3i>(w) > vec3i(0));
#for varying in varyings
  {
    let first = bitcast<${varying.type}>(load_words_${varying.components}(vertices.${varying.vertex} + ${varying.offset}u));
    varyings.location_${varying.location} = first;
#if varying.weights
    let second = bitcast<${varying.type}>(load_words_${varying.components}(vertices.y + ${varying.offset}u));
    let third = bitcast<${varying.type}>(load_words_${varying.components}(vertices.z + ${varying.offset}u));
    varyings.location_${varying.location}_to_1 = second - first;
    varyings.location_${varying.location}_to_2 = third - first;
#endif
#if varying.isAtCentroid
    varyings.location_${varying.location}_low = min(min(first, second), third);
    varyings.location_${varying.location}_high = max(max(first, second), third);
#endif
  }
#endfor
}

// `location` is in sixteenths from the fragment's corner. The result is exact.
fn plane_point(location: vec2i) -> vec2f {
  return fragment.corner + vec2f(location * 16);
}

// Mesa regroups any other order of this sum, and would then round unlike SwiftShader.
fn evaluate(plane: vec3f, point: vec2f) -> f32 {
  return plane.x * point.x + (plane.y * point.y + plane.z);
}

// Keeps a compiler from fusing or reordering across this value.
fn rounded(value: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(value) ^ block.zero);
}

// Every step is rounded on its own, so all pipelines agree on the result to the bit.
fn evaluate_exactly(plane: vec3f, point: vec2f) -> f32 {
  return rounded(rounded(plane.x * point.x) + rounded(plane.y * point.y)) + plane.z;
}

fn depth_at(location: vec2i) -> f32 {
  return evaluate_exactly(primitive.depth, plane_point(location));
}

// The weights of vertices 1 and 2.
struct Weights {
  perspective: vec2f,
  linear: vec2f,
  // Whether a varying must lie within the range of the vertices' values.
  bounds_perspective: bool,
  bounds_linear: bool,
}

fn weights_at(location: vec2i) -> Weights {
  let point = plane_point(location);
  let over_w = vec2f(evaluate(primitive.weight_1, point), evaluate(primitive.weight_2, point));
  return Weights(over_w / evaluate(primitive.inverse_w, point), over_w * varyings.w, false, false);
}

// All three weights, from those of vertices 1 and 2. Rounding takes no bounded one below 0.
fn barycentric(weights: vec2f, is_bounded: bool) -> vec3f {
#if drawsPoints
  // A point's planes hold its point_coord. In a polygon mode it is one corner of its triangle.
  return vec3f(vec3u((primitive.assembled >> ASSEMBLED_CORNER_SHIFT) & 3u) == vec3u(0u, 1u, 2u));
#else
  let first = 1.0 - (weights.x + weights.y);
  return vec3f(select(first, max(first, 0.0), is_bounded), weights);
#endif
}

fn within_triangle(weights: vec2f) -> vec2f {
  let positive = max(weights, vec2f(0.0));
  return positive / max(positive.x + positive.y, 1.0);
}

// The centre if all `samples` are covered, else the lowest one that is. A lone sample at a custom
// location tells nothing of the centre.
fn centroid_weights(samples: u32) -> Weights {
  let covered = fragment.rasterized & samples;
  let at_center = (covered == 0u) | ((covered == in_each_pixel(ALL_SAMPLES)) & (covered != 1u));
  var weights = weights_at(select(coverage_location(lowest_bit_index(covered)), fragment_center(), at_center));
  // Rounding must not carry a sliver's weights outside. Linear ones rightly leave a triangle that passes the eye.
  weights.bounds_perspective = covered != 0u;
  weights.bounds_linear = (covered != 0u) & varyings.is_before_eye;
  weights.perspective = select(weights.perspective, within_triangle(weights.perspective), weights.bounds_perspective);
  weights.linear = select(weights.linear, within_triangle(weights.linear), weights.bounds_linear);
  return weights;
}
