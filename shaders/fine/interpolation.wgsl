// Evaluates the primitive's planes and varyings.
#include fine/fragment-samples

// A smooth varying is its value at vertex 0 and the steps to the others, so a constant stays exact.
struct Varyings {
  // The clip w of vertices 1 and 2.
  w: vec2f,
#for varying in varyings
  location_${varying.location}: ${varying.type},
#if varying.weights
  location_${varying.location}_to_1: ${varying.type},
  location_${varying.location}_to_2: ${varying.type},
#endif
#endfor
}

var<private> varyings: Varyings;

fn load_varyings() {
  let vertices = primitive.vertices;
  varyings.w = bitcast<vec2f>(vec2u(load_clip_position(vertices.y).w, load_clip_position(vertices.z).w));
#for varying in varyings
  {
    let first = bitcast<${varying.type}>(load_words_${varying.components}(vertices.${varying.vertex} + ${varying.offset}u));
    varyings.location_${varying.location} = first;
#if varying.weights
    varyings.location_${varying.location}_to_1 =
      bitcast<${varying.type}>(load_words_${varying.components}(vertices.y + ${varying.offset}u)) - first;
    varyings.location_${varying.location}_to_2 =
      bitcast<${varying.type}>(load_words_${varying.components}(vertices.z + ${varying.offset}u)) - first;
#endif
  }
#endfor
}

// `location` is in sixteenths from the fragment's corner. The result is exact.
fn plane_point(location: vec2i) -> vec2f {
  return vec2f(fragment.pixel * 256 - polygon_origin + location * 16);
}

fn evaluate(plane: vec3f, point: vec2f) -> f32 {
  return plane.x * point.x + plane.y * point.y + plane.z;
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
}

fn weights_at(location: vec2i) -> Weights {
  let point = plane_point(location);
  let over_w = vec2f(evaluate(primitive.weight_1, point), evaluate(primitive.weight_2, point));
  return Weights(over_w / evaluate(primitive.inverse_w, point), over_w * varyings.w);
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
  // Rounding must not carry a sliver's weights outside. Linear ones leave a clipped triangle rightly.
  weights.perspective = select(within_triangle(weights.perspective), weights.perspective, covered == 0u);
  let is_whole = (primitive.flags & PRIMITIVE_CLIPPED) == 0u;
  weights.linear = select(weights.linear, within_triangle(weights.linear), is_whole & (covered != 0u));
  return weights;
}
