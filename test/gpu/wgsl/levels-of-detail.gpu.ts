// The levels come from Vulkan's formulas, as drivers differ in how they approximate them.
import { gpuTest } from '../../harness/gpu-test.js';
import { expectImage } from '../../support/expect-image.js';
import { faultsOf } from '../native/driver-faults.js';
import { expectOutcome } from './expectations.js';
import { colorTexture, LEVELS, RED_PER_LEVEL, SIDE, trilinear } from './marked-textures.js';
import { compiledBy, QUAD_METHODS } from './quad-methods.js';
import { drawWithFragops } from './scene.js';
import { fragment, SIZE } from './target.js';

const TOLERANCE = 0.1;
const TO_LEVEL = `255.0 / ${RED_PER_LEVEL}`;

const SAMPLER = '@group(0) @binding(1) var filtering: sampler;';

/** A row of quads is at level y / 2, and a column has a bias of -0.75, 0, 0.75 or 1.5. */
const FOOTPRINT = `
  let uv = 0.4 + vec2f((vec2(x, y) % 2) << vec2(y / 2)) / ${SIDE};
  let bias = 0.75 * (f32(x / 2) - 1);`;

function levelAt(
  x: number,
  y: number,
  { lodMinClamp = 0, lodMaxClamp = LEVELS - 1 }: GPUSamplerDescriptor = {},
) {
  return Math.min(Math.max((y >> 1) + 0.75 * ((x >> 1) - 1), lodMinClamp), lodMaxClamp);
}

const SAMPLERS: GPUSamplerDescriptor[] = [
  {},
  { lodMinClamp: 1.5 },
  { lodMaxClamp: 2.25 },
  { maxAnisotropy: 16 },
  { maxAnisotropy: 4, lodMinClamp: 0.5, lodMaxClamp: 3.5 },
];

const isSound = ({ info }: GPUAdapter, { maxAnisotropy = 1 }: GPUSamplerDescriptor) =>
  maxAnisotropy === 1 || !faultsOf(info).ignoresAnisotropicGradients;

for (const method of QUAD_METHODS) {
  gpuTest(
    `by ${method}, bias and clamps move the level in each dimension`,
    async ({ device, adapter }) => {
      const level = (texture: string, place: string) => `select(
      textureSampleBias(${texture}, filtering, ${place}, bias),
      textureSample(${texture}, filtering, ${place}), bias == 0).r`;
      const shader = `${SAMPLER}
      @group(0) @binding(2) var image: texture_2d<f32>;
      @group(0) @binding(3) var layers: texture_2d_array<f32>;
      @group(0) @binding(4) var volume: texture_3d<f32>;
      @group(0) @binding(5) var cube: texture_cube<f32>;
      @group(0) @binding(6) var cubes: texture_cube_array<f32>;
      ${fragment(`${FOOTPRINT}
        let direction = vec3f(uv * 2 - 1, 1);
        return ${TO_LEVEL} * vec4f(
          select(${level('image', 'uv')}, ${level('layers', 'uv.yx, 1')}, x % 2 == 1),
          ${level('volume', 'vec3f(uv.x, 0.5, uv.y)')},
          ${level('cube', 'direction')},
          ${level('cubes', '-direction.zxy, 1')},
        );`)}`;
      const code = compiledBy(method, shader);
      const textures = [
        colorTexture(device, '2d'),
        colorTexture(device, '2d-array', 2),
        colorTexture(device, '3d', SIDE),
        colorTexture(device, 'cube', 6),
        colorTexture(device, 'cube-array', 12),
      ];
      for (const sampler of SAMPLERS.filter((it) => isSound(adapter, it))) {
        const resources = () => [trilinear(device, sampler), ...textures];
        const outcome = (x: number, y: number) => ({
          color: Array(4).fill(levelAt(x, y, sampler)),
        });
        await expectOutcome(device, { code, resources }, outcome, TOLERANCE).catch((cause) => {
          throw new Error(`With the sampler ${JSON.stringify(sampler)}`, { cause });
        });
      }
    },
  );
}

gpuTest('a bias moves the level of a shader that has no texture to spare', ({ device }) => {
  const names = Array.from(
    { length: device.limits.maxSampledTexturesPerShaderStage },
    (_, i) => `t${i}`,
  );
  const code = `${SAMPLER}
    ${names.map((it, i) => `@group(0) @binding(${i + 2}) var ${it}: texture_2d<f32>;`).join('\n')}
    ${fragment(`${FOOTPRINT} ${names.map((it) => `_ = ${it};`).join(' ')}
      return textureSampleBias(t0, filtering, uv, bias).rrrr * ${TO_LEVEL};`)}`;
  const image = colorTexture(device, '2d');
  const resources = () => [trilinear(device), ...names.map(() => image)];
  const outcome = (x: number, y: number) => ({ color: Array(4).fill(levelAt(x, y)) });
  return expectOutcome(device, { code, resources }, outcome, TOLERANCE);
});

const CUBE = `${SAMPLER} @group(0) @binding(2) var cube: texture_cube<f32>;`;
const cubeResources = (device: GPUDevice) => [trilinear(device), colorTexture(device, 'cube', 6)];

gpuTest("a cube's level holds on each face, at any angle and length", ({ device }) => {
  const code = `${CUBE}
    fn on_face(face: u32, place: vec2f) -> vec3f {
      let it = vec3f(1 - 2 * f32(face % 2), place);
      return select(select(it, it.zxy, face > 1), it.yzx, face > 3);
    }
    fn level(direction: vec3f) -> f32 { return textureSample(cube, filtering, direction).r * ${TO_LEVEL}; }
    ${fragment(`
      let quad = x / 2 + y / 2 * 4;
      let angle = f32(quad) * 0.7;
      let turn = mat2x2(cos(angle), sin(angle), -sin(angle), cos(angle));
      // A face spans 2, so this is two texels.
      let step = turn * vec2f(vec2(x, y) % 2) * 4 / ${SIDE};
      let length = 0.5 + f32(x * x + 3 * y);
      return vec4f(
        level(on_face(quad % 6, step)),
        level(on_face(quad % 6, vec2f(0.7, -0.6) + step) * length),
        level(on_face(quad % 6, vec2f(0.99, 0.2) + step) / length),
        textureSample(cube, filtering, on_face(quad % 6, step)).g * 6,
      );`)}`;
  const outcome = (x: number, y: number) => ({ color: [1, 1, 1, ((x >> 1) + 4 * (y >> 1)) % 6] });
  return expectOutcome(device, { code, resources: cubeResources }, outcome, TOLERANCE);
});

gpuTest("a cube's level is even over a fan of triangles", async ({ device }) => {
  const code = `${CUBE}
    struct Corner { @builtin(position) position: vec4f, @location(0) direction: vec3f }
    @vertex fn corner(@builtin(vertex_index) index: u32) -> Corner {
      let angle = f32(index / 3 + index % 3) * radians(40);
      let place = vec2f(0.1, 0.2) + select(vec2f(), 3 * vec2(cos(angle), sin(angle)), index % 3 > 0);
      return Corner(vec4f(place, 0.5, 1), vec3f(place * ${(2 * SIZE) / SIDE}, -1));
    }
    @fragment fn main(in: Corner) -> @location(0) vec4f {
      let plain = textureSample(cube, filtering, in.direction).r;
      let unit = textureSample(cube, filtering, normalize(in.direction.zxy)).r;
      return vec2f(plain, unit).xyxy * ${TO_LEVEL};
    }`;
  const { pixels } = await drawWithFragops(device, {
    code,
    vertexCount: 27,
    resources: cubeResources,
  });
  expectImage(pixels, [SIZE, SIZE], () => [1, 1, 1, 1], { tolerance: TOLERANCE });
});

/** Four white texels and four black ones in turn, which blur to grey from level 3. */
function stripes(device: GPUDevice) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({
    size: [64, 64],
    mipLevelCount: 7,
    format: 'r8unorm',
    usage,
  });
  for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
    const side = 64 >> mipLevel;
    const texels = new Uint8Array(side * side).map((_, i) =>
      mipLevel > 2 ? 128 : (i << mipLevel) & 4 ? 0 : 255,
    );
    device.queue.writeTexture({ texture, mipLevel }, texels, { bytesPerRow: side }, [side, side]);
  }
  return texture.createView();
}

gpuTest(
  "a bias keeps the length of an anisotropic sampler's footprint",
  async ({ device, adapter }) => {
    // A pixel is 8 x 1 texels, and its centre is in the middle of a white stripe.
    const code = `${SAMPLER} @group(0) @binding(2) var image: texture_2d<f32>;
    ${fragment(`
      let uv = vec2f(f32(x) * 8 + 2, position.y) / 64;
      return vec4f(
        textureSample(image, filtering, uv).r,
        textureSampleBias(image, filtering, uv, 0).r,
        textureSampleBias(image, filtering, uv, -1).r,
        textureSampleBias(image, filtering, uv, 3).r,
      );`)}`;
    // Without anisotropy, a bias of -1 gives level 2, where a stripe is one texel.
    for (const [maxAnisotropy, sharpened] of [
      [16, 0.5],
      [1, 1],
    ] as const) {
      if (!isSound(adapter, { maxAnisotropy })) continue;
      const resources = () => [
        trilinear(device, { maxAnisotropy, addressModeU: 'repeat' }),
        stripes(device),
      ];
      await expectOutcome(
        device,
        { code, resources },
        () => ({ color: [0.5, 0.5, sharpened, 0.5] }),
        TOLERANCE,
      );
    }
  },
);
