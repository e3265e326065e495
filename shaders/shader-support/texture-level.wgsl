// Levels of detail, for the textures that are sampled without gradients. These functions join the
// user's code, so their names are in its part of the name space.

// The steps to the next lane across and down are in texels. The bounds keep the logarithm finite.
fn user_level_of_detail(across: f32, down: f32) -> f32 {
  return log2(clamp(max(across, down), 1e-6, 1e12));
}

// The level that a sampler with nearest mip filtering reads.
fn user_nearest_level(level: f32) -> i32 {
  return i32(clamp(ceil(level - 0.5), 0.0, 31.0));
}

// Where a direction meets the plane of the face that `origin` points at, from -1 to 1 within the face.
fn user_on_cube_face(direction: vec3f, origin: vec3f) -> vec3f {
  let size = abs(origin);
  let is_z_major = size.z >= max(size.x, size.y);
  let along = select(select(direction.x, direction.y, size.y >= size.x), direction.z, is_z_major);
  return direction / select(along, 1.0, along == 0.0);
}

// All three directions go onto one face, so neither their lengths nor a seam between them counts.
fn user_cube_level(origin: vec3f, right: vec3f, below: vec3f, side: f32) -> f32 {
  let start = user_on_cube_face(origin, origin);
  let across = distance(user_on_cube_face(right, origin), start);
  let down = distance(user_on_cube_face(below, origin), start);
  return user_level_of_detail(0.5 * side * across, 0.5 * side * down);
}
