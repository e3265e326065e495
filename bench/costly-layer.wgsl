@group(0) @binding(0) var<uniform> tint: vec4f;

struct Layer {
  @builtin(position) position: vec4f,
  @location(0) point: vec2f,
}

@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) normal: vec3f) -> Layer {
  return Layer(vec4f(position, 1), 2 * normal.xy);
}

@fragment
fn fragmentMain(layer: Layer) -> @location(0) vec4f {
  return tint * vec4f(waves(layer.point), 1);
}
