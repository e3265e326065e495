import { createRasterizer, type Rasterizer, type Tuning } from '../index.js';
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

const OPTIONS: Record<keyof WrapOptions, true> = {
  sampleCount: true,
  colorSampleCount: true,
  pipelineDefaults: true,
  scratchBytes: true,
  maxIndirectPrimitives: true,
  tuning: true,
};

export function checkSampleCount(raster: Rasterizer, path: string, count: number): void {
  const allowed = raster.properties.sampleCounts;
  if (allowed.includes(count)) return;
  const shown = typeof count === 'string' ? `'${count}'` : String(count);
  fail(`${path} is ${shown}, but must be one of ${allowed.join(', ')}`);
}

/** The options are ours and not WebGPU's, so a misspelt one is refused. */
function checkOptionNames(options: unknown): void {
  if (typeof options !== 'object' || options === null) fail('options must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || Object.hasOwn(OPTIONS, name)) continue;
    const known = Object.keys(OPTIONS).join(', ');
    fail(`options has the unknown member '${name}'; its members are ${known}`);
  }
}

/** Engines make a pipeline as they first draw with it, so every compile would hold up a frame. */
function withDefaults(tuning: Tuning | undefined): Tuning {
  // The core refuses what is no dictionary.
  if (tuning && (typeof tuning !== 'object' || Array.isArray(tuning))) return tuning;
  return { ...tuning, waitsForFastPaths: tuning?.waitsForFastPaths ?? false };
}

export function createHost(device: GPUDevice, options: WrapOptions): Host {
  checkOptionNames(options);
  const { sampleCount, colorSampleCount, pipelineDefaults, ...rasterizerOptions } = options;
  const raster = createRasterizer(device, {
    ...rasterizerOptions,
    tuning: withDefaults(options.tuning),
  });
  checkSampleCount(raster, 'sampleCount', sampleCount ?? 1);
  checkSampleCount(raster, 'colorSampleCount', colorSampleCount ?? 1);
  if (sampleCount && colorSampleCount && colorSampleCount > sampleCount) {
    fail(
      `colorSampleCount is ${colorSampleCount}, but must be at most sampleCount, ${sampleCount}`,
    );
  }
  if (!['undefined', 'object', 'function'].includes(typeof pipelineDefaults)) {
    fail('pipelineDefaults must be an object or a function');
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
