import { drawLayers, scene, type Pass } from './layers.js';
import { loop, variant } from './loop.js';

const times = <Item>(length: number, make: (index: number) => Item) =>
  Array.from({ length }, (_, index) => make(index));

const markup = '<img src=x onerror=alert(1)>';
const main = { label: 'main', layers: scene };
const broken = { label: markup, color: [NaN, Infinity, -Infinity, 1], depth: 0.5, size: 0.5 };

const frames: Record<string, Pass[]> = {
  long: [
    ...times(199, (pass) => ({
      label: `tile ${pass}`,
      side: 8,
      layers: times(pass === 0 ? 46 : 25, () => ({ ...scene[3], color: [pass / 199, 0.5, 0, 1] })),
    })),
    main,
  ],
  deep: [
    { label: 'deep', side: 8, layers: times(1100, () => scene[0]) },
    { label: 'odd', side: 8, layers: [], isBeyondKernels: true },
    main,
  ],
};

// What the tests ask of the page.
const seen = Object.assign(globalThis, { dispatches: 0, inputs: [] as string[] });
const { setPipeline } = GPUComputePassEncoder.prototype;
GPUComputePassEncoder.prototype.setPipeline = function (pipeline) {
  seen.dispatches++;
  return setPipeline.call(this, pipeline);
};
for (const type of ['pointerdown', 'click', 'keydown', 'wheel']) {
  addEventListener(type, ({ defaultPrevented }) => defaultPrevented || seen.inputs.push(type));
}

const passes = frames[variant] ?? [{ label: markup, side: 512, layers: [broken] }, main];
await loop((canvas) => drawLayers(canvas, passes), ['on-demand', 'long'].includes(variant));
