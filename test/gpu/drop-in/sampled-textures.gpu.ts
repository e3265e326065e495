// Textures that a driver may prepare for a draw, and not for a dispatch.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { gpuTest } from '../../harness/gpu-test.js';
import { drawBound, fill, pipeline, sameAsNative, texture, TRIANGLE } from './program.js';

function drawSample(device: GPUDevice, image: GPUTextureView, type: string, coordinates: string) {
  const code = `${TRIANGLE.slice(0, TRIANGLE.indexOf('@fragment'))}
    @group(0) @binding(0) var image: ${type}<f32>;
    @group(0) @binding(1) var linear: sampler;
    @fragment fn fragment() -> @location(0) vec4f {
      return textureSampleLevel(image, linear, ${coordinates}, 0);
    }`;
  const linear = device.createSampler({ magFilter: 'linear', minFilter: 'linear' });
  return drawBound(device, pipeline(device, {}, { code }), [image, linear]);
}

sameAsNative('a cube map is filtered across the edges of its faces', (device) => {
  const cube = texture(device, { size: [2, 2, 6] });
  fill(device, cube);
  return drawSample(
    device,
    cube.createView({ dimension: 'cube' }),
    'texture_cube',
    'vec3f(1, 0.75, 0.5)',
  );
});

gpuTest('a compressed texture is decoded, where the adapter has one', async (context) => {
  if (!context.adapter.features.has('texture-compression-bc')) return;
  const requiredFeatures = ['texture-compression-bc'] as const;
  const device = wrapDevice(await context.requestDevice({ requiredFeatures }));
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const block = texture(device, { size: [4, 4], format: 'bc1-rgba-unorm', usage });
  const magenta = new Uint16Array([0xf81f, 0, 0, 0]);
  device.queue.writeTexture({ texture: block }, magenta, {}, [4, 4]);
  const rows = await drawSample(device, block.createView(), 'texture_2d', 'vec2f(0.5)');
  assert.deepEqual(rows.slice(6 * 256 + 24, 6 * 256 + 28), [255, 0, 255, 255]);
});
