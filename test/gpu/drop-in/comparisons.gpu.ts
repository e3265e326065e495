// `textureSampleCompare` where the level or the filter matters.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { FULL_COVER_WGSL } from '../../support/recording.js';
import { drawBound, pipeline, texture } from './program.js';

const SIZE = 16;

/** Red is magnified, green has two texels to a pixel and blue four. One goes through a parameter. */
const shader = (isArray: boolean) => /* wgsl */ `${FULL_COVER_WGSL}
  @group(0) @binding(0) var depths: texture_depth_2d${isArray ? '_array' : ''};
  @group(0) @binding(1) var comparing: sampler_comparison;
  fn step(through: sampler_comparison, at: vec2f) -> f32 {
    return textureSampleCompare(depths, through, at, ${isArray ? '1u,' : ''} 0.5, vec2(1, -2));
  }
  @fragment fn show(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let at = (position.xy - 3.1875) / ${SIZE};
    return vec4f(
      textureSampleCompare(depths, comparing, at / 2, ${isArray ? '1,' : ''} 0.5),
      step(comparing, 2 * at),
      textureSampleCompare(depths, comparing, 4 * at, ${isArray ? '0,' : ''} 0.5,),
      1);
  }`;

/** The same footprints on three faces. Each stays within its face, where drivers agree on the level. */
const CUBE = /* wgsl */ `${FULL_COVER_WGSL}
  @group(0) @binding(0) var depths: texture_depth_cube;
  @group(0) @binding(1) var comparing: sampler_comparison;
  @fragment fn show(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let at = (position.xy % 4 - 2.1875) / ${SIZE / 2};
    return vec4f(
      textureSampleCompare(depths, comparing, vec3f(at / 2 + vec2f(0.875, 0), -1), 0.5),
      textureSampleCompare(depths, comparing, 3 * vec3f(1, 2 * at), 0.5),
      textureSampleCompare(depths, comparing, vec3f(2 * at.x, -1, 4 * at.y), 0.5),
      1);
  }`;

type Dimension = '2d' | '2d-array' | 'cube';

function drawComparisons(
  device: GPUDevice,
  sampler: GPUSamplerDescriptor,
  levels: number,
  dimension: Dimension,
) {
  const layers = { '2d': 1, '2d-array': 2, cube: 6 }[dimension];
  const depths = texture(device, {
    size: [SIZE, SIZE, layers],
    format: 'depth16unorm',
    mipLevelCount: levels,
  });
  for (let mipLevel = 0; mipLevel < levels; mipLevel++) {
    const side = SIZE >> mipLevel;
    const codes = new Uint16Array(side * side * layers).map(
      (_, i) => Math.imul(i + mipLevel + 1, 0x9e3779b1) >>> 16,
    );
    device.queue.writeTexture(
      { texture: depths, mipLevel },
      codes,
      { bytesPerRow: 2 * side, rowsPerImage: side },
      [side, side, layers],
    );
  }
  const drawn = pipeline(device, {}, { code: dimension === 'cube' ? CUBE : shader(layers > 1) });
  const comparing = device.createSampler({ compare: 'less', ...sampler });
  return drawBound(device, drawn, [depths.createView({ dimension }), comparing]);
}

const LINEAR = { magFilter: 'linear', minFilter: 'linear' } as const;
const CASES: [string, GPUSamplerDescriptor, levels: number, Dimension][] = [
  ['one level and two filters', { magFilter: 'linear', addressModeU: 'repeat' }, 1, '2d'],
  [
    'the nearest of several levels',
    { ...LINEAR, compare: 'greater-equal', addressModeV: 'mirror-repeat' },
    4,
    '2d-array',
  ],
  ['a blend of two levels', { ...LINEAR, mipmapFilter: 'linear', lodMaxClamp: 1.5 }, 4, '2d'],
  ['the levels of a cube', LINEAR, 3, 'cube'],
];

for (const [name, ...given] of CASES) {
  gpuTest(`a comparison sample with ${name} is the native one`, async ({ device }) => {
    const expected = await drawComparisons(device, ...given);
    const actual = await drawComparisons(wrapDevice(device), ...given);
    assert.isAbove(new Set(expected).size, 4);
    // A driver's weights have as few as 8 bits.
    const at = expected.findIndex((level, index) => Math.abs(level - actual[index]!) > 3);
    assert.equal(at, -1, `the first difference, ${actual[at]} for ${expected[at]}`);
  });
}
