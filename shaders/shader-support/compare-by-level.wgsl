// `textureSampleCompare` from single texels, since a kernel's own comparison reads only level 0. This
// joins the user's module before it is translated. src/wgsl/compare-by-level.ts makes each of the
// last two functions a second time, for arrays.

struct fragops_Comparison {
  // Whether a reference passes that is less than the texel, equal to it, and greater.
  passes: vec3<bool>,
  // For u and v: 0 clamps, 1 repeats and 2 mirrors.
  address_modes: vec2u,
  // For magnification, for minification and between levels.
  is_linear: vec3<bool>,
  level_range: vec2f,
  clamps_reference: bool,
}

struct fragops_Filter {
  level: f32,
  last_level: u32,
  is_linear: bool,
}

// One of the eight texels of a sample, four in each of two levels. A nearest filter gives some no weight.
struct fragops_Tap {
  level: u32,
  size: vec2i,
  texel: vec2i,
  weight: f32,
}

// Keeps the sampler in use, so that a default layout keeps its entry.
fn fragops_with(unused: sampler_comparison, how: fragops_Comparison) -> fragops_Comparison {
  return how;
}

// The steps to the next pixel across and down are in texels.
fn fragops_filter(how: fragops_Comparison, across: f32, down: f32, levels: u32) -> fragops_Filter {
  let detail = clamp(log2(clamp(max(across, down), 1e-6, 1e12)), how.level_range.x, how.level_range.y);
  let level = min(select(ceil(detail - 0.5), detail, how.is_linear.z), f32(levels - 1u));
  return fragops_Filter(level, levels - 1u, select(how.is_linear.x, how.is_linear.y, detail > 0.0));
}

fn fragops_tap(chosen: fragops_Filter, index: u32, base_size: vec2u, place: vec2f, offset: vec2i) -> fragops_Tap {
  let corner = vec3u(index, index >> 1u, index >> 2u) & vec3u(1u);
  let level = min(u32(chosen.level) + corner.z, chosen.last_level);
  let size = vec2i(max(base_size >> vec2u(level), vec2u(1u)));
  let point = place * vec2f(size) + vec2f(offset);
  let start = select(floor(point), point - 0.5, chosen.is_linear);
  let share = vec3f(fract(start), fract(chosen.level));
  let weights = select(1.0 - share, share, corner == vec3u(1u));
  return fragops_Tap(level, size, vec2i(floor(start)) + vec2i(corner.xy), weights.x * weights.y * weights.z);
}

fn fragops_passes(how: fragops_Comparison, given: f32, depth: f32) -> bool {
  let reference = select(given, saturate(given), how.clamps_reference);
  return any(how.passes & vec3((reference < depth), (reference == depth), (reference > depth)));
}

fn fragops_address(tap: fragops_Tap, modes: vec2u) -> vec2i {
  let period = 2 * tap.size;
  // Some drivers take the remainder of a negative number as if it had no sign.
  let mirrored = select(tap.texel, -1 - tap.texel, tap.texel < vec2i()) % period;
  let phase = select(mirrored, period - 1 - mirrored, tap.texel < vec2i());
  let wrapped = select(phase % tap.size, min(phase, period - 1 - phase), modes == vec2u(2u));
  return select(wrapped, clamp(tap.texel, vec2i(), tap.size - 1), modes == vec2u());
}

fn fragops_compare_2d(image: texture_depth_2d, how: fragops_Comparison, place: vec2f, layer: i32, given: f32, offset: vec2i) -> f32 {
  let size = textureDimensions(image);
  let texels = place * vec2f(size);
  let chosen = fragops_filter(how, length(dpdx(texels)), length(dpdy(texels)), textureNumLevels(image));
  var sum = 0.0;
  for (var index = 0u; index < 8u; index++) {
    let tap = fragops_tap(chosen, index, size, place, offset);
    let depth = textureLoad(image, fragops_address(tap, how.address_modes), tap.level);
    sum += select(0.0, tap.weight, fragops_passes(how, given, depth));
  }
  return sum;
}

// A cube cannot be loaded, so `fragops_nearest` reads each texel. One past an edge is on the next face.
fn fragops_compare_cube(image: texture_depth_cube, how: fragops_Comparison, direction: vec3f, layer: i32, given: f32, offset: vec2i) -> f32 {
  let size = textureDimensions(image);
  let extent = abs(direction);
  let is_z_major = extent.z >= max(extent.x, extent.y);
  let axis = select(select(vec3f(1, 0, 0), vec3f(0, 1, 0), extent.y >= extent.x), vec3f(0, 0, 1), is_z_major);
  let normal = axis * sign(direction);
  let along = dot(direction, normal);
  let on_face = direction / along;
  let across = dpdx(direction);
  let down = dpdy(direction);
  let steps = vec2f(length(across - on_face * dot(across, normal)), length(down - on_face * dot(down, normal)));
  let texel_steps = steps * 0.5 * f32(size.x) / along;
  let chosen = fragops_filter(how, texel_steps.x, texel_steps.y, textureNumLevels(image));
  let place = 0.5 + 0.5 * vec2f(dot(on_face, axis.yzx), dot(on_face, axis.zxy));
  var sum = 0.0;
  for (var index = 0u; index < 8u; index++) {
    let tap = fragops_tap(chosen, index, size, place, offset);
    let center = (2.0 * vec2f(tap.texel) + 1.0) / vec2f(tap.size) - 1.0;
    let toward = normal + center.x * axis.yzx + center.y * axis.zxy;
    let depth = textureSampleLevel(image, fragops_nearest, toward, tap.level);
    sum += select(0.0, tap.weight, fragops_passes(how, given, depth));
  }
  return sum;
}
