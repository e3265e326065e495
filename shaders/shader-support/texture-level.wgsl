// Levels of detail for the textures that have no textureSampleGrad. These functions join the user's
// code, so their names are in its part of the name space.

// The derivatives are in texels. The floor keeps the logarithm finite.
fn user_level_of_detail(dx: vec2f, dy: vec2f) -> f32 {
  return 0.5 * log2(max(max(dot(dx, dx), dot(dy, dy)), 1e-12));
}

// The level that a sampler with nearest mip filtering reads.
fn user_nearest_level(dx: vec2f, dy: vec2f) -> i32 {
  return i32(clamp(ceil(user_level_of_detail(dx, dy) - 0.5), 0.0, 31.0));
}

// Vulkan's cube map derivative transformation, apart from signs and the order of the two axes.
fn user_cube_face_derivative(direction: vec3f, derivative: vec3f) -> vec2f {
  let size = abs(direction);
  let is_z_major = size.z >= max(size.x, size.y);
  let is_y_major = size.y >= size.x;
  // The major axis goes last.
  let p = select(select(direction.yzx, direction.xzy, is_y_major), direction, is_z_major);
  let d = select(select(derivative.yzx, derivative.xzy, is_y_major), derivative, is_z_major);
  return 0.5 * (d.xy * p.z - p.xy * d.z) / (p.z * p.z);
}
