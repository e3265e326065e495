@group(0) @binding(0) var<uniform> clipFromWorld: mat4x4f;
@group(0) @binding(1) var pattern: texture_2d<f32>;
@group(0) @binding(2) var trilinear: sampler;

struct Floor {
  @builtin(position) position: vec4f,
  @location(0) coordinates: vec2f,
}

@vertex
fn vertexMain(@location(0) position: vec3f) -> Floor {
  return Floor(clipFromWorld * vec4f(position, 1), position.xz / 4);
}

@fragment
fn fragmentMain(floor: Floor) -> @location(0) vec4f {
  return textureSample(pattern, trilinear, floor.coordinates);
}
