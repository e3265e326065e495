// Runs one invocation of each fragment of a quad that is held whole.
#include fine/quads
#include fine/shader-input

var<private> lane_inputs: array<ShaderInput, 4>;

#if slicesShader
fn lane_input(lane: u32) -> ShaderInput {
  return lane_inputs[lane];
}

fn shade_quad() -> array<ShaderOutput, 4> {
  user_prepare_quad();
  var results: array<ShaderOutput, 4>;
#for lane in range(lanes)
  if !lane_inputs[lane].helper_invocation {
    user_lane = lane;
    results[lane] = user_main(lane_inputs[lane]);
  }
#endfor
  return results;
}
#else
fn shade_quad() -> array<ShaderOutput, 4> {
  return user_main_quad(lane_inputs);
}
#endif

fn run_invocation(invocation: u32) {
  var has_real_lane = false;
#for lane in copies(lanes)
  take_lane(lane);
  lane_inputs[lane] = shader_input(invocation);
  has_real_lane |= !lane_inputs[lane].helper_invocation;
#endfor
  if has_real_lane {
    var results = shade_quad();
#for lane in copies(lanes)
    take_lane(lane);
#if trace
    trace_invocation(invocation, lane_inputs[lane], results[lane]);
#endif
    keep_output(invocation, results[lane]);
    put_lane_back(lane);
#endfor
  }
}
