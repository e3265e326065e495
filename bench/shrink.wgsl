@group(0) @binding(0) var large: texture_2d<f32>;
@group(0) @binding(1) var bilinear: sampler;

@vertex
fn coverTarget(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1, index >> 1)) * 4 - 1, 0, 1);
}

// A pixel's centre is the corner that four of the large texture's share.
@fragment
fn average(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return textureSampleLevel(large, bilinear, 2 * position.xy / vec2f(textureDimensions(large)), 0);
}
