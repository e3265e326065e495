import { choice, range, toggle, type ValuesOf } from './controls.js';

/** The settings that every picture has. Dragging and clicking set those that have no widget. */
export const viewControls = {
  yaw: range('Yaw', [-180, 180, 0.01], -8),
  pitch: range('Pitch', [-85, 85, 0.01], 10),
  zoom: range('Zoom', [0.5, 4, 0.01], 1),
  /** The chosen point, as a share of the picture's width and height. */
  x: range('X', [0, 1, 0.0001], 0.5),
  y: range('Y', [0, 1, 0.0001], 0.5),
  pixel: choice('Pixel size', ['auto', 1, 2, 4, 8], 'auto'),
  spin: toggle('Spin', false),
};

export type View = ValuesOf<typeof viewControls>;
