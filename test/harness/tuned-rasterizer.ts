import type { Rasterizer, RasterizerOptions } from 'fragops';
import { createRasterizer as createUntuned } from '../../src/rasterizer.js';
import { settings } from './settings.js';

const isPlain = (value: unknown) => value?.constructor === Object;

/** A member that the test gives wins. Wrong options pass as they are, to be refused. */
export function createRasterizer(device: GPUDevice, options: RasterizerOptions = {}): Rasterizer {
  if (!isPlain(options) || !isPlain(options.tuning ?? {})) return createUntuned(device, options);
  return createUntuned(device, { ...options, tuning: { ...settings.tuning, ...options.tuning } });
}
