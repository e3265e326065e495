// Gathers what the user's fragment shader receives, and keeps what it returns.
#include common/shader-interface
#include fine/interpolation
#include fine/invocations

fn shader_input(invocation: u32) -> ShaderInput {
  let samples = invocation_samples(invocation);
  let location = shading_location(invocation);

  var input: ShaderInput;
  let inverse_w = evaluate(primitive.inverse_w, plane_point(location));
  input.position = vec4f(vec2f(fragment.pixel) + vec2f(location) / 16.0, depth_at(location), inverse_w);
  input.front_facing = is_front_facing();
  input.helper_invocation = (fragment.coverage & samples) == 0u;
  input.sample_index = first_sample(invocation);
  input.sample_position = vec2f(location) / 16.0;
  input.sample_mask = fragment.input_sample_mask & samples;
#if interleavedInvocations
  input.sample_mask &= (1u << COLOR_SAMPLES) - 1u;
#endif

  let at_center = weights_at(PIXEL_CENTER);
  let at_centroid = centroid_weights(samples);
  let at_sample = weights_at(location);
#for varying in varyings
#if varying.weights
  input.location_${varying.location} = varyings.location_${varying.location} +
    varyings.location_${varying.location}_to_1 * ${varying.weights}.x +
    varyings.location_${varying.location}_to_2 * ${varying.weights}.y;
#else
  input.location_${varying.location} = varyings.location_${varying.location};
#endif
#endfor
  return input;
}

fn keep_output(invocation: u32, output: ShaderOutput) {
  var kept: Outputs;
#for color in colorOutputs
  kept.color_${color.location} = ${color.value};
#endfor
  kept.depth = output.frag_depth;
  kept.sample_mask = output.sample_mask;
  kept.stencil_reference = output.stencil_ref;
  outputs[output_index(invocation)] = kept;

  let samples = invocation_samples(invocation);
  let survives = ((fragment.coverage & samples) != 0u) & !output.discarded;
  fragment.shaded |= select(0u, samples, survives);
}
