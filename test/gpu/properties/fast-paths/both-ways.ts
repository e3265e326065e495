/** Draws with the fast paths and without them. */
import { createRasterizer, type Rasterizer } from 'fragops';
import { expectSameResult } from '../../../support/compare.js';
import { memoize } from '../../../support/memoize.js';
import { runOnFragops } from '../../../support/run/fragops.js';
import type { Scene } from '../../../support/scene.js';
import { watchDispatches } from '../../../support/watch-device.js';

export const plainRasterizer = memoize((device: GPUDevice) =>
  createRasterizer(device, { tuning: { fastPaths: false } }),
);

/** What `draw` returns, and the label of each dispatch that it made. */
export async function withKernels<Result>(
  raster: Rasterizer,
  draw: (raster: Rasterizer) => Promise<Result>,
) {
  const kernels: string[] = [];
  let result!: Result;
  await watchDispatches(
    raster.device,
    async () => (result = await draw(raster)),
    ({ label }) => kernels.push(label.replace('fragops ', '')),
  );
  return { result, kernels };
}

/** Fails unless both ways give the same bytes. Returns how many scenes dispatched `kernel`. */
export async function compareScenes(raster: Rasterizer, scenes: Scene[], kernel: string) {
  let count = 0;
  for (const scene of scenes) {
    const draw = (on: Rasterizer) => runOnFragops(on, scene);
    const fast = await withKernels(raster, draw);
    const plain = await withKernels(plainRasterizer(raster.device), draw);
    if (plain.kernels.includes(kernel)) throw new Error(`The plain path dispatched ${kernel}.`);
    expectSameResult(scene, fast.result, plain.result);
    count += Number(fast.kernels.includes(kernel));
  }
  return count;
}
