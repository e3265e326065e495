// The stencil test. Its write waits for the result of the depth test.
#include fine/invocations
#include fine/trace
#include framebuffer/depth-stencil-format
#include operations/compare

const STENCIL_KEEP = 0u;

fn for_face(pair: vec2u) -> u32 {
  return select(pair.y, pair.x, is_front_facing());
}

// A shader replaces depth and the reference for these, and not for samples that it adds.
fn is_in_input_mask(sample: u32) -> bool {
  return !${overrideCoverage} | (((fragment.input_sample_mask >> sample) & 1u) != 0u);
}

fn stencil_reference(sample: u32, is_shaded: bool) -> u32 {
#if replacesStencilReference
  if is_shaded & is_in_input_mask(sample) {
    return outputs_of_sample(sample).stencil_reference & 0xffu;
  }
#endif
  return for_face(state.stencil_reference);
}

fn samples_passing_stencil(is_shaded: bool) -> u32 {
  var passed = fragment.coverage;
#if stencilComparison
  let operation = for_face(state.stencil_compare_op);
  let mask = for_face(state.stencil_compare_mask);
#for sample in bits(select(0u, fragment.coverage, state.stencil_test_enable != 0u), coverageBits)
  let reference = stencil_reference(sample, is_shaded) & mask;
  let stored = stencil_of(load_depth_stencil(stored_sample(sample, SAMPLES))) & mask;
  passed &= ~select(sample_bit, 0u, compare(operation, (reference < stored), reference == stored, (reference > stored)));
#endfor
#endif
  return passed;
}

fn stencil_test() {
  let passed = samples_passing_stencil(true);
  fragment.stencil_failed = fragment.coverage & ~passed;
  fragment.coverage = passed;
  trace_step(STENCIL_TEST, fragment.coverage);
}

fn stencil_operation(operation: u32, stored: u32, reference: u32) -> u32 {
  switch operation {
    case 1u: { return 0u; }
    case 2u: { return reference; }
    case 3u: { return min(stored + 1u, 0xffu); }
    case 4u: { return max(stored, 1u) - 1u; }
    case 5u: { return ~stored; }
    case 6u: { return stored + 1u; }
    case 7u: { return stored - 1u; }
    default: { return stored; }
  }
}

fn write_stencil(depth_failed: u32) {
#if stencilWrites
  let tested = fragment.coverage | fragment.stencil_failed | depth_failed;
  let mask = for_face(state.stencil_write_mask);
#for sample in bits(select(0u, tested, state.stencil_test_enable != 0u), coverageBits)
  var operations = select(state.stencil_pass_op, state.stencil_depth_fail_op, (depth_failed & sample_bit) != 0u);
  operations = select(operations, state.stencil_fail_op, (fragment.stencil_failed & sample_bit) != 0u);
  let words = load_depth_stencil(stored_sample(sample, SAMPLES));
  let generated = stencil_operation(for_face(operations), stencil_of(words), stencil_reference(sample, true));
  // What is not written stays as each copy has it.
  let written = select(mask, 0u, ${densityMap} & (for_face(operations) == STENCIL_KEEP));
#for copy in range(fragment_area(), copies)
  if has_copy(copy) {
    let place = stored_copy(copy, sample, SAMPLES);
    let others = select(words, load_depth_stencil(place), ${densityMap});
    store_depth_stencil(place, with_stencil(others, (stencil_of(others) & ~written) | (generated & written)));
  }
#endfor
#endfor
#endif
}

// Whether a sample that fails the stencil or the depth test changes the stencil attachment.
fn failing_writes_stencil() -> bool {
  let operations = for_face(state.stencil_fail_op) | for_face(state.stencil_depth_fail_op);
  let may_write = ${stencilWrites} & (state.stencil_test_enable != 0u);
  return may_write & (operations != STENCIL_KEEP) & (for_face(state.stencil_write_mask) != 0u);
}
