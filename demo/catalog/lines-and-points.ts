import { choice, range, type Values, type ValuesOf } from './controls.js';
import type { Entry } from './entry.js';

const drawsLines = ({ draw }: Values): boolean => draw === 'wireframe' || draw === 'strip';

const controls = {
  draw: choice('Draw', ['wireframe', 'strip', 'points', 'faces'], 'wireframe', {
    hint: 'primitive.polygonMode, .topology',
    rebuilds: true,
  }),
  width: range('Width in pixels', [0.25, 16, 0.25], 1.5, {
    hint: 'setLineWidth, @builtin(point_size)',
    appliesTo: ({ draw }) => draw !== 'faces',
  }),
  lineMode: choice('Line mode', ['smooth', 'rectangular', 'bresenham'], 'smooth', {
    hint: 'primitive.lineMode',
    rebuilds: true,
    appliesTo: (values) => drawsLines(values) && values.conservative === 'off',
  }),
  stipple: choice('Stipple', ['solid', 'dashes', 'dots', 'chain'], 'solid', {
    hint: 'setLineStipple',
    appliesTo: drawsLines,
  }),
  conservative: choice('Conservative', ['off', 'over', 'under'], 'off', {
    hint: 'primitive.conservative',
    rebuilds: true,
  }),
};

export type Settings = ValuesOf<typeof controls>;

export const linesAndPoints: Entry = {
  id: 'lines-and-points',
  title: 'Lines and points',
  lede: "WebGPU's lines and points are one pixel wide. These take any width, a stipple and exact smooth edges, all at one sample. In a conservative mode, white marks the pixels that a primitive touches but does not fill.",
  controls,
  picture: { pointer: 'click', drawsModel: true, view: { x: 0.56, y: 0.36 } },
};
