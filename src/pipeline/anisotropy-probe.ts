// The texture on which a kernel measures a sampler's anisotropy: five levels, each holding a quarter
// of its own number. See shaders/shader-support/anisotropy-probe.wgsl.
import { TEXTURE_USAGE } from '../gpu/flags.js';
import type { KernelCache } from '../gpu/kernel.js';
import { range } from '../math.js';

const label = 'fragops anisotropy probe';
const LEVELS = 5;

export function anisotropyProbe(cache: KernelCache): GPUTextureView {
  return cache.named(label, () => {
    const { device } = cache;
    const sideOf = (level: number): number => 2 ** (LEVELS - 1 - level);
    const texture = device.createTexture({
      label,
      size: [sideOf(0), sideOf(0)],
      mipLevelCount: LEVELS,
      format: 'r8unorm',
      usage: TEXTURE_USAGE.TEXTURE_BINDING | TEXTURE_USAGE.COPY_DST,
    });
    for (const mipLevel of range(LEVELS)) {
      const side = sideOf(mipLevel);
      const texels = new Uint8Array(side * side).fill(Math.round((255 * mipLevel) / 4));
      device.queue.writeTexture({ texture, mipLevel }, texels, { bytesPerRow: side }, [side, side]);
    }
    return texture.createView();
  });
}
