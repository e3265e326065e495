// The depth test: clamping and range adjustment, comparison, and the write.
#include fine/interpolation
#include operations/stencil-test

var<private> depth_clamp: vec2f;

fn begin_primitive_depth() {
#if replacesDepth
  depth_clamp = primitive_viewport().depth_clamp;
#endif
}

// NaN gives the low end.
fn clamp_depth(depth: f32, range: vec2f) -> f32 {
  return select(range.x, select(range.y, depth, depth < range.y), depth > range.x);
}

// Set-up has clamped the primitive's own range, which also keeps a sliver's depth within its vertices'.
fn sample_depth(sample: u32, location: vec2i, is_shaded: bool) -> f32 {
  let interpolated = clamp_depth(depth_at(location), primitive.depth_range);
#if replacesDepth
  // A depth layout is a promise about the depth that the shader is given.
  let given = depth_at(shading_location(invocation_of(sample)));
  let replaced = clamp_depth(select(given, outputs_of_sample(sample).depth, is_shaded), depth_clamp);
  return select(interpolated, replaced, is_in_input_mask(sample));
#else
  return interpolated;
#endif
}

#if depthTest
struct DepthResult {
  // The sample's bit, if it is covered and passes.
  passing: u32,
  encoded: u32,
}

fn test_sample_depth(sample: u32, sample_bit: u32, location: vec2i, words: vec4u, is_final: bool) -> DepthResult {
  let encoded = encode_depth(sample_depth(sample, location, is_final));
  let operation = state.depth_compare_op;
  let depth = depth_order(encoded);
  let stored = depth_order(depth_of(words));
  let compares = compare(operation, (depth < stored), depth == stored, (depth > stored));
  return DepthResult(select(0u, fragment.coverage & sample_bit, select(compares, true, operation == COMPARE_ALWAYS)), encoded);
}
#endif

#if depthVectors
// The depth vector: four samples of a pixel share a load and a store. Those that fail keep their words.
fn test_pixel_depths(pixel: u32, is_final: bool) -> u32 {
  let offset = pixel_offset(pixel);
  let first_bit = 1u << (pixel * SAMPLES);
  var passed = 0u;
#for vector in copies(depthVectors)
  if (${coverageBits} == 4) | ((fragment.coverage & (first_bit * (15u << (4u * vector)))) != 0u) {
    let place = (fragment.stored_pixel + u32(offset.y * TILE_SIZE + offset.x)) * ${depthVectors}u + vector;
    let stored = depth_stencil_words[place];
    var written = stored;
#for word in vectorWords
    {
      let sample = 4u * vector + ${word.offset}u;
      let location = offset * 16 + sample_location(fragment.pixel + offset, sample);
      let words = vec4u(stored.${word.component}, 0u, 0u, 0u);
      let result = test_sample_depth(pixel * SAMPLES + sample, first_bit * (1u << sample), location, words, is_final);
      written.${word.component} = select(words.x, with_depth(words, result.encoded).x, result.passing != 0u);
      passed |= result.passing;
    }
#endfor
    if is_final & (state.depth_write_enable != 0u) {
      depth_stencil_words[place] = written;
    }
  }
#endfor
  return passed;
}
#endif

// The test before shading that an early rejection adds is not `is_final`, and writes nothing.
fn samples_passing_depth(is_final: bool) -> u32 {
  var passed = 0u;
#if trace && depthTest
  trace_depths(is_final);
#endif
#if !depthTest
  passed = fragment.coverage;
#elif depthVectors
#for pixel in range(fragment_area(), maxFragmentArea)
  passed |= test_pixel_depths(pixel, is_final);
#endfor
#else
#for sample in bitsOrMore(fragment.coverage, coverageBits)
  let words = load_depth_stencil(stored_sample(sample, SAMPLES));
  let result = test_sample_depth(sample, sample_bit, coverage_location(sample), words, is_final);
  passed |= result.passing;
#if depthWrites
#for copy in range(fragment_area(), copies)
  if select(false, result.passing != 0u, is_final & (state.depth_write_enable != 0u) & has_copy(copy)) {
    let place = stored_copy(copy, sample, SAMPLES);
    store_depth_stencil(place, with_depth(select(words, load_depth_stencil(place), ${densityMap}), result.encoded));
  }
#endfor
#endif
#endfor
#endif
  return passed;
}

fn depth_test() {
  let tested = fragment.coverage;
  fragment.coverage = samples_passing_depth(true);
  write_stencil(tested & ~fragment.coverage);
  trace_step(DEPTH_TEST, fragment.coverage);
}
