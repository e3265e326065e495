import type { Rasterizer } from 'fragops';
import type { State } from '../page/state.js';
import { orbitCamera } from '../../common/scene/camera.js';
import { createStage } from './create-stage.js';
import type { Disposable, Inspect, SetUp, Size } from './stage.js';

const examples = import.meta.glob<{ setUp: SetUp }>(['../examples/*.ts', '!**/benchmark.ts']);

export interface DrawnFrame {
  canvas: HTMLCanvasElement;
  size: Size;
  pixel: { x: number; y: number };
  /** From the first call to the end of the GPU's work. */
  milliseconds: number;
  inspect: Inspect;
}

/** An example that is set up. */
export interface Show extends Disposable {
  /** Whether it can draw this state without being set up again. */
  fits(state: State): boolean;
  draw(state: State, size: Size): Promise<DrawnFrame>;
}

function needsSameSetUp(a: State, b: State): boolean {
  const isSame = ([key, { rebuilds }]: [string, { rebuilds?: boolean }]): boolean =>
    !rebuilds || a.settings[key] === b.settings[key];
  return (
    a.entry === b.entry && a.model === b.model && Object.entries(a.entry.controls).every(isSame)
  );
}

export async function openShow(raster: Rasterizer, initial: State): Promise<Show> {
  const { entry, settings, model } = initial;
  const load = examples[`../examples/${entry.id}.ts`];
  if (!load) throw new Error(`There is no example "${entry.id}".`);
  const { setUp } = await load();
  const stage = createStage(raster, model?.geometry);
  const { canvas, context, device } = stage;
  const drawExample = await setUp(stage, settings).catch((error: unknown) => {
    stage.destroy();
    throw error;
  });

  return {
    destroy: stage.destroy,
    fits: (state) => needsSameSetUp(initial, state),
    async draw({ settings, view }, size) {
      const { width, height } = size;
      const within = (share: number, count: number): number =>
        Math.min(Math.floor(share * count), count - 1);
      const pixel = { x: within(view.x, width), y: within(view.y, height) };
      const camera = orbitCamera(view, width / height);
      // Resizing clears the canvas, so it waits until the example is about to draw.
      const target = (): GPUTexture => {
        const canvasWidth = width * (entry.picture?.panes?.length ?? 1);
        if (canvas.width !== canvasWidth) canvas.width = canvasWidth;
        if (canvas.height !== height) canvas.height = height;
        return context.getCurrentTexture();
      };

      const start = performance.now();
      stage.setCamera(camera);
      const inspect = await drawExample({ settings, size, pixel, camera, target });
      await device.queue.onSubmittedWorkDone();
      return { canvas, size, pixel, milliseconds: performance.now() - start, inspect };
    },
  };
}
