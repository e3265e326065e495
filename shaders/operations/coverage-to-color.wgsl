#include fine/invocations
#include fine/trace

// The mask replaces the first component, cut to the target's width.
fn coverage_to_color() {
#for color in coverageTargets
  if state.coverage_to_color_location == ${color.location}u {
#for invocation in range(invocation_count(), invocations)
    outputs[output_index(invocation)].color_${color.location}.r =
      extractBits(bitcast<${color.scalar}>(to_coverage_order(fragment.coverage)), 0u, ${color.bits}u);
#endfor
  }
#endfor
  trace_step(COVERAGE_TO_COLOR, fragment.coverage);
}
