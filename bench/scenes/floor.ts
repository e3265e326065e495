// A mip-mapped floor that runs from behind the camera into the distance: the cost of derivatives
// and of sampling.
import { mat4, type Mat4 } from 'wgpu-matrix';
import { uploadBuffer, uploadMesh } from '../../common/scene/mesh.js';
import code from '../floor.wgsl?raw';
import { againstNative } from '../frame-contests.js';
import type { Scene } from '../scene.js';

const levels = 10;
const side = 2 ** (levels - 1);

/** Soft stripes, whose colour also tells the level, so that a wrong level of detail shows. */
function stripedTexture(device: GPUDevice): GPUTexture {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({
    size: [side, side],
    format: 'rgba8unorm',
    mipLevelCount: levels,
    usage,
  });
  for (let mipLevel = 0; mipLevel < levels; mipLevel++) {
    const width = side >> mipLevel;
    const stripe = (texel: number): number =>
      128 + 100 * Math.sin((2 * Math.PI * (texel + 0.5)) / width);
    const texels = new Uint8Array(4 * width * width);
    for (let index = 0; index < width * width; index++) {
      texels.set(
        [stripe(index % width), stripe(Math.floor(index / width)), 90 + 8 * mipLevel, 255],
        4 * index,
      );
    }
    device.queue.writeTexture({ texture, mipLevel }, texels, { bytesPerRow: 4 * width }, [
      width,
      width,
    ]);
  }
  return texture;
}

export default {
  createContest(inputs) {
    const { device, size } = inputs;
    const corners = [
      [-40, 2],
      [40, 2],
      [40, -40],
      [-40, -40],
    ];
    const vertices = new Float32Array(corners.flatMap(([x = 0, z = 0]) => [x, 0, z, 0, 1, 0]));
    const mesh = uploadMesh(device, { vertices, indices: new Uint32Array([0, 1, 2, 0, 2, 3]) });
    const clipFromWorld: Mat4 = mat4.multiply(
      mat4.perspective(1, size.width / size.height, 0.1, 100),
      mat4.lookAt([0, 2, 0], [0, 0, -4], [0, 1, 0]),
    );
    const buffer = uploadBuffer(device, new Float32Array(clipFromWorld), GPUBufferUsage.UNIFORM);
    const sampler = device.createSampler({
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
    });
    const resources = [{ buffer }, stripedTexture(device).createView(), sampler];
    const bindings = resources.map((resource, binding) => ({ binding, resource }));
    return againstNative(inputs, { code, cullMode: 'back', draws: [{ mesh, bindings }] });
  },
} satisfies Scene;
