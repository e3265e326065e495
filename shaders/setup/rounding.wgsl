// Several kernels may set up the same primitive, and must give it the same planes to the bit. A
// compiler may fuse or regroup float operations, but not across a value that it cannot see through.
#include setup/slot

fn rounded(value: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(value) ^ batch.zero);
}

fn rounded_2(value: vec2f) -> vec2f {
  return vec2f(rounded(value.x), rounded(value.y));
}

fn rounded_4(value: vec4f) -> vec4f {
  return vec4f(rounded_2(value.xy), rounded_2(value.zw));
}
