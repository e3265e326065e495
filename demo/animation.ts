import { createRasterizer } from 'fragops';
import { nextChange, readSampling } from './controls.js';
import { canvas, frameTime, problem, turning } from './elements.js';
import { createKnotRenderer, restingAngle } from './scene/knot-renderer.js';
import type { Sampling } from './scene/sampling.js';
import { timeFrame } from './scene/time-frame.js';

const radiansPerSecond = 0.4;
/** A tab that comes back from the background should not make the knot jump. */
const maxStepSeconds = 0.5;

function isStillChosen(sampling: Sampling): boolean {
  return JSON.stringify(sampling) === JSON.stringify(readSampling());
}

/** Draws until the page shows a problem. Each frame waits for the last, so none pile up. */
export async function animate(device: GPUDevice, context: GPUCanvasContext): Promise<void> {
  const shape = { width: canvas.width, height: canvas.height, format: 'rgba8unorm' } as const;
  context.configure({ device, format: shape.format });
  const raster = createRasterizer(device);
  let angle = restingAngle;

  while (problem.hidden) {
    const sampling = readSampling();
    frameTime.textContent = 'Compiling…';
    const renderer = await createKnotRenderer(raster, shape, sampling);

    while (problem.hidden && isStillChosen(sampling)) {
      const start = performance.now();
      await new Promise(requestAnimationFrame);
      const milliseconds = await timeFrame(device, (encoder) => {
        renderer.encode(encoder, context.getCurrentTexture(), angle);
      });
      frameTime.textContent = `${milliseconds.toFixed(1)} ms a frame`;

      if (turning.checked) {
        angle += radiansPerSecond * Math.min((performance.now() - start) / 1000, maxStepSeconds);
      } else if (isStillChosen(sampling)) {
        await nextChange();
      }
    }
    renderer.destroy();
  }
}
