import { wrapDevice } from 'fragops/webgpu';
import type { Size } from '../../common/picture.js';
import type { Contender, Contest } from '../contest.js';
import { readCanvas } from '../read-canvas.js';
import type { SceneInputs } from '../scene.js';
import { createRenderer } from './canvas-renderer.js';
import { showroom } from './showroom.js';

async function prepare(
  device: GPUDevice,
  size: Size,
  sampleCount: number,
): Promise<Contender & { triangles(): number }> {
  const renderer = await createRenderer(device, size, sampleCount > 1);
  const draw = await showroom(renderer);
  let triangles = 0;
  return {
    triangles: () => triangles,
    async timeFrames() {
      // three.js draws its shadow maps once in each animation frame, so frames come singly.
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      draw();
      triangles = renderer.info.render.triangles;
      await device.queue.onSubmittedWorkDone();
      return performance.now() - start;
    },
    picture() {
      draw();
      return Promise.resolve(readCanvas(renderer.domElement));
    },
  };
}

export async function createContest({
  device,
  size,
  sampleCount,
  tuning,
}: SceneInputs): Promise<Contest> {
  const wrapped = wrapDevice(device, { tuning });
  const native = await prepare(device, size, sampleCount);
  const fragops = await prepare(wrapped, size, sampleCount);
  return { baseline: native, fragops, raster: wrapped.rasterizer, primitives: native.triangles };
}
