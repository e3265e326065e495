import { matchesNative } from './expectations.js';
import { colorTexture, depthTexture, SIDE, trilinear } from './marked-textures.js';
import { fragment } from './target.js';

/** A step of one pixel covers 1.25 texels in the top row of quads, and twice as many in each next. */
const COORDINATES = `
  let texels = 1.25 * f32(1u << (y / 2));
  let uv = 0.4 + vec2f(vec2(x, y) % 2) * texels / ${SIDE} + f32(x / 2) / 50;
  let direction = vec3f(uv * 2 - 1, 1);`;

// Drivers approximate the logarithm, each in its own way. This is a tenth of a level.
const TOLERANCE = 6 / 255;

matchesNative(
  'textureSample picks the level: offsets, dependent reads, and textures passed to functions',
  {
    code: `
      @group(0) @binding(1) var filtering: sampler;
      @group(0) @binding(2) var image: texture_2d<f32>;
      fn fetch(t: texture_2d<f32>, s: sampler, uv: vec2f) -> vec4f { return textureSample(t, s, uv); }
      ${fragment(`${COORDINATES}
        let first = fetch(image, filtering, uv);
        let shifted = textureSample(image, filtering, uv, vec2(5, -3));
        let dependent = fetch(image, filtering, textureSample(image, filtering, uv / 2).ba * 2);
        return vec4f(first.r, shifted.ba, dependent.r);`)}`,
    resources: (device) => [trilinear(device), colorTexture(device, '2d')],
  },
  TOLERANCE,
);

matchesNative(
  'textureSampleBias shifts the level, in plain and array textures',
  {
    code: `
      @group(0) @binding(1) var filtering: sampler;
      @group(0) @binding(2) var image: texture_2d<f32>;
      @group(0) @binding(3) var layers: texture_2d_array<f32>;
      ${fragment(`${COORDINATES}
        let plain = textureSampleBias(image, filtering, uv, f32(x / 2) - 1);
        let layered = textureSampleBias(layers, filtering, uv, x % 3, 1, vec2(-2, 0));
        return vec4f(plain.r, layered.rgb);`)}`,
    resources: (device) => [
      trilinear(device),
      colorTexture(device, '2d'),
      colorTexture(device, '2d-array', 3),
    ],
  },
  TOLERANCE,
);

matchesNative(
  'textureSample on 1d, 3d, cube and cube array textures',
  {
    code: `
      @group(0) @binding(1) var filtering: sampler;
      @group(0) @binding(2) var sharp_when_small: sampler;
      @group(0) @binding(3) var strip: texture_1d<f32>;
      @group(0) @binding(4) var volume: texture_3d<f32>;
      @group(0) @binding(5) var cube: texture_cube<f32>;
      @group(0) @binding(6) var cubes: texture_cube_array<f32>;
      ${fragment(`${COORDINATES}
        let in_cubes = textureSample(cubes, filtering, direction.zxy, x / 4);
        return vec4f(
          textureSample(strip, sharp_when_small, (8.25 + f32(x % 2) * texels * 0.4) / ${SIDE}).b,
          textureSample(volume, filtering, vec3f(0.5, uv)).r,
          textureSample(cube, filtering, direction).r,
          in_cubes.r + in_cubes.g,
        );`)}`,
    resources: (device) => [
      trilinear(device),
      device.createSampler({ magFilter: 'linear', minFilter: 'nearest' }),
      colorTexture(device, '1d'),
      colorTexture(device, '3d', SIDE),
      colorTexture(device, 'cube', 6),
      colorTexture(device, 'cube-array', 12),
    ],
  },
  TOLERANCE,
);

matchesNative(
  'textureSample on depth textures picks the nearest level',
  {
    code: `
      @group(0) @binding(1) var nearest: sampler;
      @group(0) @binding(2) var plain: texture_depth_2d;
      @group(0) @binding(3) var layers: texture_depth_2d_array;
      @group(0) @binding(4) var cube: texture_depth_cube;
      @group(0) @binding(5) var cubes: texture_depth_cube_array;
      ${fragment(`${COORDINATES}
        return vec4f(
          textureSample(plain, nearest, uv * 1.4),
          textureSample(layers, nearest, uv, x % 2, vec2(1, 1)),
          textureSample(cube, nearest, direction.xzy * 3),
          textureSample(cubes, nearest, -direction.zxy, x % 2),
        );`)}`,
    resources: (device) => [
      device.createSampler(),
      depthTexture(device, '2d'),
      depthTexture(device, '2d-array', 2),
      depthTexture(device, 'cube', 6),
      depthTexture(device, 'cube-array', 12),
    ],
  },
  1e-4,
);

matchesNative('textureSampleCompare compares with level 0', {
  code: `
    @group(0) @binding(1) var less: sampler_comparison;
    @group(0) @binding(2) var layers: texture_depth_2d_array;
    ${fragment(`
      let reference = (9750 + f32(y) * 250) / 65535 + 0.001;
      return vec4f(textureSampleCompare(layers, less, position.xy / 64, x % 3, reference));`)}`,
  resources: (device) => [
    device.createSampler({ compare: 'less' }),
    depthTexture(device, '2d-array', 3),
  ],
});
