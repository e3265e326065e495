// The part of rasterization that is not made of edges: line stipple and clip distances.
#include fine/interpolation

#if clipDistances
// Each distance over w, which has the distance's sign.
var<private> clip_planes: array<vec3f, ${clipDistances.count}>;

fn rounded_plane(plane: vec3f) -> vec3f {
  return vec3f(rounded(plane.x), rounded(plane.y), rounded(plane.z));
}

// Every step keeps the result for -d the exact negative of that for d.
fn clip_plane(word: u32) -> vec3f {
  let words = primitive.vertices + word;
  let distances = bitcast<vec3f>(vec3u(scratch.words[words.x], scratch.words[words.y], scratch.words[words.z]));
  let steps = rounded_plane(primitive.weight_1 * (distances.y - distances.x)) +
    rounded_plane(primitive.weight_2 * (distances.z - distances.x));
  return rounded_plane(steps) + rounded_plane(primitive.inverse_w * distances.x);
}

// A tie goes by the top-left rule, so that d and then -d draw each sample once.
fn is_kept_by(plane: vec3f, point: vec2f) -> bool {
  let spread = ${clipDistances.reach}.0 * (abs(plane.x) + abs(plane.y));
  let distance = evaluate_exactly(plane, point) + spread;
  let owns_tie = ${clipDistances.isClosed} | (plane.x > 0.0) | ((plane.x == 0.0) & (plane.y >= 0.0));
  return (distance > 0.0) | ((distance == 0.0) & owns_tie);
}
#endif

fn begin_primitive_trimming() {
#if clipDistances
#for distance in clipDistances.list
  clip_planes[${distance.index}] = clip_plane(${distance.word}u);
#endfor
#endif
}

fn is_fragment_unclipped() -> bool {
  var is_inside = true;
#if clipDistances
  let half_size = vec2f(fragment_size() * 128u);
#for distance in clipDistances.list
  is_inside &= evaluate_exactly(clip_planes[${distance.index}], plane_point(fragment_center())) >=
    dot(abs(clip_planes[${distance.index}].xy), half_size);
#endfor
#endif
  return is_inside;
}

#if stipple
fn is_stippled_on(point: vec2f) -> bool {
  let before = select(0u, primitive.stipple_offset, ${stipple.runsAlongStrip});
  let sub_pixels = u32(i32(max(evaluate_exactly(primitive.stipple, point), 0.0) * 256.0)) + before;
  return ((state.stipple_pattern >> (((sub_pixels >> 8u) / state.stipple_factor) & 15u)) & 1u) != 0u;
}
#endif

fn trim_location(bit: u32) -> vec2i {
#if wholePixels && coarse
  return pixel_offset(bit >> firstTrailingBit(SAMPLES)) * 16 + 8;
#elif wholePixels
  return fragment_center();
#else
  return coverage_location(bit);
#endif
}

fn trimmed(coverage: u32) -> u32 {
  var kept = coverage;
#if stipple || clipDistances
#for sample in bits(coverage, coverageBits)
  let point = plane_point(trim_location(sample));
  var is_kept = true;
#if stipple
  is_kept &= is_stippled_on(point);
#endif
#if clipDistances
#for distance in clipDistances.list
  is_kept &= is_kept_by(clip_planes[${distance.index}], point);
#endfor
#endif
  kept &= ~select(sample_bit, 0u, is_kept);
#endfor
#endif
  return kept;
}
