import { createRasterizer, type Rasterizer } from '../index.js';
import type { WrapOptions } from './api.js';
import { ErrorScopes, fail } from './errors.js';

/** What the objects of one wrapped device share. */
export interface Host extends Pick<
  WrapOptions,
  'sampleCount' | 'colorSampleCount' | 'pipelineDefaults'
> {
  /** The native one. */
  readonly device: GPUDevice;
  readonly raster: Rasterizer;
  readonly errors: ErrorScopes;
}

export function checkSampleCount(raster: Rasterizer, path: string, count: number): void {
  const allowed = raster.properties.sampleCounts;
  if (!allowed.includes(count))
    fail(`${path} is ${count}, but must be one of ${allowed.join(', ')}`);
}

export function createHost(device: GPUDevice, options: WrapOptions): Host {
  const { sampleCount, colorSampleCount, pipelineDefaults, ...rasterizerOptions } = options;
  const raster = createRasterizer(device, rasterizerOptions);
  checkSampleCount(raster, 'sampleCount', sampleCount ?? 1);
  checkSampleCount(raster, 'colorSampleCount', colorSampleCount ?? 1);
  if (sampleCount && colorSampleCount && colorSampleCount > sampleCount) {
    fail(
      `colorSampleCount is ${colorSampleCount}, but must be at most sampleCount, ${sampleCount}`,
    );
  }
  const errors = new ErrorScopes(device);
  return { device, raster, errors, sampleCount, colorSampleCount, pipelineDefaults };
}

/** The samples that stand for the program's `count`. A single sample stays one. */
export function samplesFor(host: Host, count: number, isColor: boolean): number {
  if (count === 1) return 1;
  const samples = host.sampleCount ?? count;
  return isColor ? Math.min(host.colorSampleCount ?? samples, samples) : samples;
}
