// The gradients in x and in y that stand for a bias. This function joins the user's code, so its name is in that
// part of the name space.
//
// Doubling both gradients adds one to the level. But an anisotropic sampler spreads its taps along the
// longer one, and a bias must leave that spread alone.
fn user_biased_gradients(filtering: sampler, size: vec2f, gradients: vec4f, bias: f32) -> vec4f {
  let scale = exp2(bias);
  var biased = gradients * scale;
  if bias != 0.0 {
    let most_taps = user_anisotropy_of(filtering);
    let steps = gradients * size.xyxy;
    let lengths = vec2f(length(steps.xy), length(steps.zw));
    let major = max(max(lengths.x, lengths.y), 1e-12);
    let minor = min(lengths.x, lengths.y);
    // In texels, a tap's width without the bias and with it.
    let tap = max(minor, major / most_taps);
    let wanted = tap * scale;
    // Taps of width w over a length l have a variance of (l * l - w * w) / 12.
    let spread = min(sqrt(max(major * major - tap * tap, 0.0) + wanted * wanted), wanted * most_taps);
    let axis = select(steps.zw, steps.xy, lengths.x >= lengths.y) / major;
    let stretched = vec4f(axis * spread, vec2f(-axis.y, axis.x) * wanted) / size.xyxy;
    biased = select(biased, stretched, most_taps > 1.5);
  }
  return biased;
}
