// Runs each invocation that has a covered sample. One that discards loses its own samples.
#include fine/attachment-reads
#include fine/shader-input
#include fine/trace
#if holdsQuad
#include fine/quad-invocations
#elif hasShader
#if quads
fn lane_input(lane: u32) -> ShaderInput {
  place_lane(lane);
  return shader_input(0u);
}
#endif

fn run_invocation(invocation: u32) {
  // Outputs are kept either way, so that none has to live from one fragment to the next.
  var output: ShaderOutput;
  // An uncovered fragment that was dropped never gets here.
  if (${dropsUncovered} & !${severalInvocations}) | ((fragment.coverage & invocation_samples(invocation)) != 0u) {
    var input = shader_input(invocation);
    input.helper_invocation = false;
#if quads
    user_lane = lane_of_fragment();
#endif
    output = user_main(input);
#if trace
    trace_invocation(invocation, input, output);
#endif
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
