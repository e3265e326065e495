// Runs each invocation that has a covered sample. One that discards loses its own samples.
#include fine/attachment-reads
#include fine/shader-input
#include fine/trace

#if quads
fn run_invocation(invocation: u32) {
  var inputs: array<ShaderInput, 4>;
  var has_real_lane = false;
#for lane in copies(lanes)
  take_lane(lane);
  inputs[lane] = shader_input(invocation);
  has_real_lane |= !inputs[lane].helper_invocation;
#endfor
  if has_real_lane {
    var results = user_main_quad(inputs);
#for lane in copies(lanes)
    take_lane(lane);
    keep_output(invocation, results[lane]);
    put_lane_back(lane);
#endfor
  }
}
#elif hasShader
fn run_invocation(invocation: u32) {
  // Outputs are kept either way, so that none has to live from one fragment to the next.
  var output: ShaderOutput;
  if (fragment.coverage & invocation_samples(invocation)) != 0u {
    var input = shader_input(invocation);
    input.helper_invocation = false;
    output = user_main(input);
  }
  keep_output(invocation, output);
}
#endif

// The lanes of a quad have one rate.
fn fragment_shading() {
#if hasShader
#for invocation in range(invocation_count(), invocations)
  run_invocation(invocation);
#endfor
#endif
#if discards || trace
#for lane in copies(lanes)
  take_lane(lane);
#if discards
  fragment.coverage &= fragment.shaded;
#endif
  trace_step(FRAGMENT_SHADING, fragment.coverage);
  put_lane_back(lane);
#endfor
#endif
}
