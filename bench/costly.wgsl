// The side of a fragment, in pixels.
@group(0) @binding(0) var<uniform> side: f32;

@vertex
fn vertexMain(@location(0) position: vec3f) -> @builtin(position) vec4f {
  return vec4f(position, 1);
}

// The native pipeline has no shading rates, so the shader moves to its fragment's centre by itself,
// and both sides draw the same picture.
@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return vec4f(waves((floor(position.xy / side) + 0.5) * side / 256), 1);
}
