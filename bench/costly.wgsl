// The side of a fragment, in pixels.
@group(0) @binding(0) var<uniform> side: f32;

@vertex
fn vertexMain(@location(0) position: vec3f) -> @builtin(position) vec4f {
  return vec4f(position, 1);
}

// Sums 64 waves. The native pipeline has no shading rates, so the shader moves to its fragment's
// centre by itself, and both sides draw the same picture.
@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let point = (floor(position.xy / side) + 0.5) * side / 256;
  var direction = vec2f(1, 0);
  var sum = vec3f();
  for (var wave = 1; wave <= 64; wave++) {
    direction = 1.03 * vec2f(0.8 * direction.x - 0.6 * direction.y, 0.6 * direction.x + 0.8 * direction.y);
    sum += sin(dot(point, direction) + f32(wave) * vec3f(1, 2, 3));
  }
  return vec4f(0.5 + sum / 24, 1);
}
