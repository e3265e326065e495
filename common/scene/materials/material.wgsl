// A model's material, after scene.wgsl. bindings.ts makes the resources.
struct Material {
  // Each column gives one coordinate in the image from a vertex's (u, v, 1).
  colorTransform: mat2x3f,
  alphaTransform: mat2x3f,
  opacity: f32,
  alphaCutoff: f32,
  // 0 is opaque, 1 masked and 2 blended.
  alphaMode: f32,
  isUnlit: f32,
}

@group(0) @binding(1) var<uniform> material: Material;
@group(0) @binding(2) var colorMap: texture_2d<f32>;
@group(0) @binding(3) var colorSampler: sampler;
// Red is alpha. Green is the share of the full image's texels whose alpha reaches the cutoff.
@group(0) @binding(4) var alphaMap: texture_2d<f32>;
@group(0) @binding(5) var alphaSampler: sampler;

fn painted(surface: Surface) -> Surface {
  var result = surface;
  let uv = vec3f(surface.coordinates.xy, 1) * material.colorTransform;
  result.color *= textureSample(colorMap, colorSampler, uv).rgb;
  return result;
}

fn alphaPlace(surface: Surface) -> vec2f {
  return vec3f(surface.coordinates.xy, 1) * material.alphaTransform;
}

fn alphaOf(surface: Surface, mapped: f32) -> f32 {
  return saturate(mapped * material.opacity * surface.coordinates.z);
}

fn opacityOf(surface: Surface) -> f32 {
  let alpha = alphaOf(surface, textureSample(alphaMap, alphaSampler, alphaPlace(surface)).r);
  let cutOut = select(alpha, step(material.alphaCutoff, alpha), material.alphaMode == 1);
  return select(cutOut, 1.0, material.alphaMode == 0);
}

// The share of the pixel in which alpha reaches the cutoff.
fn maskCoverage(surface: Surface) -> f32 {
  let uv = alphaPlace(surface);
  let texel = textureSample(alphaMap, alphaSampler, uv);
  let alpha = alphaOf(surface, texel.r);
  // From near, the outline is a line through the pixel. An alpha that equals the cutoff is inside.
  let slope = max(length(vec2f(dpdx(alpha), dpdy(alpha))), 1e-4);
  let byOutline = saturate(0.5 + (alpha - material.alphaCutoff + 1e-4) / slope);
  // From afar, a cutoff on filtered alpha would make thin leaves vanish, so the texels are counted.
  // That count knows nothing of the vertices' alpha.
  let place = uv * vec2f(textureDimensions(alphaMap));
  let texelsInPixel = max(length(dpdx(place)), length(dpdy(place)));
  let farness = select(0.0, saturate(texelsInPixel - 1), surface.coordinates.z > 0.999);
  return mix(byOutline, texel.g, farness);
}

fn encodeSrgb(color: vec3f) -> vec3f {
  let curve = 1.055 * pow(max(color, vec3f(0.003)), vec3f(1 / 2.4)) - 0.055;
  return saturate(select(curve, 12.92 * color, color <= vec3f(0.0031308)));
}

fn shaded(bare: Surface) -> vec3f {
  let surface = painted(bare);
  return select(lit(surface), encodeSrgb(surface.color), material.isUnlit > 0);
}

@fragment
fn opaqueFragment(surface: Surface) -> @location(0) vec4f {
  return vec4f(shaded(surface), 1);
}

@fragment
fn maskedFragment(surface: Surface) -> @location(0) vec4f {
  return vec4f(shaded(surface), maskCoverage(surface));
}

@fragment
fn blendedFragment(surface: Surface) -> @location(0) vec4f {
  return vec4f(shaded(surface), opacityOf(surface));
}
