/** The parts of WGSL that the generated shaders lack, for mutations to start from. */
export const LANGUAGE_TOUR = `
diagnostic(off, derivative_uniformity);
const COUNT = 1 << 1;
const TABLE = array(vec2(0x1.8p1, .5), vec2(1e1, 2.));
const_assert COUNT > 1 && TABLE[0].x == 3;
@id(7) override gain: f32 = 2;
override flag = true;
override scaled = gain * 2;
alias Image = texture_2d<f32>;
alias Light = Lamp;
struct Lamp { @align(16) color: vec3f, @size(COUNT * 16) turn: mat2x2f }
struct Scene { lights: array<Light, COUNT>, count: i32 }
struct Log { next: atomic<i32>, entries: array<vec2f> }
struct Input { @builtin(position) at: vec4f, @builtin(front_facing) front: bool }
struct Output { @location(COUNT - 2) color: vec4f, @builtin(sample_mask) mask: u32 }
@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var<storage, read_write> log: Log;
@group(1) @binding(0) var image: Image;
@group(1) @binding(1) var layers: texture_2d_array<f32>;
@group(1) @binding(2) var shadow: texture_depth_cube;
@group(1) @binding(3) var filtering: sampler;
@group(1) @binding(4) var nearest: sampler;
@group(1) @binding(5) var comparing: sampler_comparison;
@group(2) @binding(0) var written: texture_storage_2d<rgba8unorm, write>;
var<private> total = vec2(gain, 1);
var<private> lamp: Light;

@must_use fn fetch(t: Image, s: sampler, uv: vec2f) -> vec4f {
  if uv.x > 0 && uv.y < 1 { return textureSampleBias(t, s, uv, -1, vec2(COUNT, 0)); }
  return textureGather(1, t, s, uv) + textureSampleGrad(t, s, uv, dpdx(uv), dpdyCoarse(uv));
}
fn is_inside(a: f32, b: f32) -> bool { return fwidth(a) > b || a < b; }
fn claim(to: ptr<function, i32>) {
  loop {
    let attempt = atomicCompareExchangeWeak(&log.next, *to, *to + 1);
    if attempt.exchanged { return; }
    continuing { *to = attempt.old_value; break if *to > i32(arrayLength(&log.entries)); }
  }
}
fn shade(light: Light, uv: vec2f) -> Light {
  const_assert COUNT == 2;
  var result = light;
  result.turn *= mat2x2(uv, dpdy(uv));
  result.color[i32(uv.x)] += textureSample(layers, filtering, uv, scene.count, vec2i(1)).r;
  return result;
}
@fragment fn main(in: Input, @builtin(sample_index) index: u32) -> Output {
  let uv = in.at.xy * TABLE[1];
  var slot = 0;
  claim(&slot);
  for (var i = 0; i < scene.count; i++) { lamp = shade(scene.lights[i], uv); }
  switch slot {
    case -1, COUNT { log.entries[slot].y -= modf(fetch(image, filtering, uv).x).fract; }
    default { if !flag && is_inside(uv.x, scaled) { discard; } }
  }
  while total.x < frexp(gain).fract { total += dpdx(1.0); }
  if in.front { textureStore(written, vec2u(uv), fetch(image, filtering, total)); }
  else if is_inside(uv.y, 2) { atomicStore(&log.next, atomicLoad(&log.next) << index); }
  else { total.y = textureSampleCompare(shadow, comparing, lamp.color, 0.5); }
  let depth = textureSample(shadow, nearest, lamp.color);
  return Output(vec4(total, depth, bitcast<f32>(textureDimensions(image).x)), ~index);
}`;
