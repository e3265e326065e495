// Gathers what the user's fragment shader receives, and keeps what it returns.
#include common/shader-interface
#include fine/interpolation
#include fine/invocations
#include fine/orientation
#include fine/shader-mask

fn builtin_inputs(invocation: u32, location: vec2i) -> ShaderInput {
  let samples = invocation_samples(invocation);
  let point = plane_point(location);

  var input: ShaderInput;
#if reads.position
#if positionAtCenter
  let place = fragment_center();
#else
  let place = location;
#endif
  let position = unturned(vec2f(fragment.pixel) + vec2f(place) / 16.0, vec2f(parameters.framebuffer_size));
  input.position = vec4f(position, depth_at(place), evaluate(primitive.inverse_w, plane_point(place)) * over_w_factor());
#endif
#if reads.front_facing
  input.front_facing = is_front_facing();
#endif
  input.helper_invocation = (fragment.coverage & samples) == 0u;
#if reads.sample_index
  input.sample_index = first_sample(invocation);
#endif
#if reads.sample_position
  input.sample_position = unturned(vec2f(location) / vec2f(fragment_size() * 16u), vec2f(1.0));
#endif
#if reads.sample_mask
  input.sample_mask = to_shader_mask(fragment.input_sample_mask & samples);
#endif
#if reads.primitive_index
  input.primitive_index = primitive.assembled & ASSEMBLED_INDEX;
#endif
#if reads.view_index
  input.view_index = load_draw(primitive.draw).view;
#endif
#if reads.viewport_index
  input.viewport_index = viewport_index(primitive.flags);
#endif
#if reads.layer
  input.layer = block.layer;
#endif
#if reads.fragment_size
  input.fragment_size = unturned_size(fragment_size());
#endif
#if reads.invocations_per_pixel
  input.invocations_per_pixel = invocation_count();
#endif
#if reads.fully_covered
  input.fully_covered = fragment.is_fully_covered;
#endif
#if drawsPoints && reads.point_coord
  input.point_coord = unturned(vec2f(evaluate(primitive.weight_1, point), evaluate(primitive.weight_2, point)), vec2f(1.0));
#endif
  return input;
}

// Where a varying without centroid or sample is taken.
fn center_location(shading: vec2i) -> vec2i {
  // More invocations would supersample nothing if varyings stayed at the centre.
  let center = select(fragment_center(), shading, ${supersamples} & (invocation_count() > 1u));
#if customLocations && !multisampled
  return select(center, coverage_location(0u), all(fragment_size() == vec2u(1u)));
#else
  return center;
#endif
}

fn shader_input(invocation: u32) -> ShaderInput {
  let location = shading_location(invocation);
  var input = builtin_inputs(invocation, location);
#if interpolatesAt.center
  let at_center = weights_at(center_location(location));
#endif
#if interpolatesAt.centroid
  let at_centroid = centroid_weights(invocation_samples(invocation));
#endif
#if interpolatesAt.sample
  let at_sample = weights_at(location);
#endif
#for it in barycentrics
  input.${it.name} = barycentric(at_${it.sampling}.${it.interpolation}, at_${it.sampling}.bounds_${it.interpolation});
#endfor
#for varying in varyings
#if varying.weights
  input.location_${varying.location} = varyings.location_${varying.location} +
    varyings.location_${varying.location}_to_1 * ${varying.weights}.x +
    varyings.location_${varying.location}_to_2 * ${varying.weights}.y;
#else
  input.location_${varying.location} = varyings.location_${varying.location};
#endif
#if varying.isAtCentroid
  // The sum may round past its vertices' values, such as to below 0 ahead of a square root.
  input.location_${varying.location} = select(
    input.location_${varying.location},
    min(max(input.location_${varying.location}, varyings.location_${varying.location}_low), varyings.location_${varying.location}_high),
    at_centroid.bounds_${varying.interpolation},
  );
#endif
#endfor
  return input;
}

fn keep_output(invocation: u32, output: ShaderOutput) {
  var kept: Outputs;
#for color in colorOutputs
  kept.${color.name} = ${color.value};
#endfor
#if writes.frag_depth
  kept.depth = output.frag_depth;
#endif
#if writes.sample_mask
  kept.sample_mask = output.sample_mask;
#endif
#if writes.stencil_ref
  kept.stencil_reference = output.stencil_ref;
#endif
  outputs[output_index(invocation)] = kept;

  let samples = invocation_samples(invocation);
  let survives = ((fragment.coverage & samples) != 0u) & !output.discarded;
  fragment.shaded |= select(0u, samples, survives);
}
