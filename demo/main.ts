import { animate } from './animation.js';
import { setUpControls } from './controls.js';
import { adapterName, canvas, problem } from './elements.js';

/** Keeps the first problem, since later ones follow from it. */
function showProblem(message: string): void {
  if (!problem.hidden) return;
  problem.textContent = message;
  problem.hidden = false;
}

async function start(): Promise<void> {
  const adapter = 'gpu' in navigator ? await navigator.gpu.requestAdapter() : null;
  const context = adapter && canvas.getContext('webgpu');
  if (!adapter || !context) {
    showProblem(
      'This demo needs WebGPU, which this browser does not offer here. Open the page from ' +
        'localhost or over HTTPS, in a current Chrome, Edge, Firefox or Safari with hardware ' +
        'acceleration on. Without a GPU, "npm run render" draws the same picture to a file.',
    );
    return;
  }

  const device = await adapter.requestDevice();
  void device.lost.then(({ message }) => {
    showProblem(`The GPU device was lost. Reload the page to start again. ${message}`);
  });
  device.addEventListener('uncapturederror', ({ error }) => {
    showProblem(`WebGPU reported an error: ${error.message}`);
  });

  // In a wide window a CPU adapter gets a quarter of the pixels, so that the page stays responsive.
  const { vendor, architecture, isFallbackAdapter } = adapter.info;
  const zoom = isFallbackAdapter && canvas.clientWidth > 480 ? 2 : 1;
  const width = Math.max(Math.round(canvas.clientWidth / zoom), 64);
  [canvas.width, canvas.height] = [width, Math.round(0.75 * width)];
  adapterName.textContent = `${canvas.width} × ${canvas.height} · ${vendor} ${architecture}`;

  setUpControls();
  await animate(device, context);
}

start().catch((error: unknown) => {
  console.error(error);
  showProblem(`The demo stopped. ${String(error)}`);
});
