// A sampler does not tell its maxAnisotropy, so this measures it. Each level of the probe holds a
// quarter of its own number, and a footprint as long as the probe falls one level for each doubling of taps.
fn user_anisotropy_of(filtering: sampler) -> f32 {
  const ALONG = vec2f(1.0, 0.0);
  let square = textureSampleGrad(user_anisotropy_probe, filtering, vec2f(0.5), ALONG, ALONG.yx).r;
  let thin = textureSampleGrad(user_anisotropy_probe, filtering, vec2f(0.5), ALONG, ALONG.yx / 32.0).r;
  // The sampler's clamps may cut both levels, but only anisotropy sets them apart.
  return select(1.0, exp2(4.0 - 4.0 * thin), thin < square - 0.02);
}
