import { createRasterizer, type Rasterizer, type Tuning } from '../index.js';
import type { WrapOptions } from './api.js';
import { ErrorScopes } from './errors.js';
import { checkOptions } from './options.js';
import { WriteJournal } from './resources/write-journal.js';

/** What the objects of one wrapped device share. */
export interface Host extends Pick<
  WrapOptions,
  'sampleCount' | 'colorSampleCount' | 'pipelineDefaults'
> {
  /** The native one. */
  readonly device: GPUDevice;
  readonly raster: Rasterizer;
  readonly errors: ErrorScopes;
  readonly isStrict: boolean;
  /** A pass that needs nothing beyond WebGPU runs on the native pipeline. */
  readonly runsNatively: boolean;
  /** Render objects have native twins, to judge them or to run them. */
  readonly hasTwins: boolean;
  /** Only if it `runsNatively`, for a native pass that the kernels must draw again. */
  readonly journal: WriteJournal | undefined;
  readonly hasImmediates: boolean;
  /** The storage buffers of a stage that the program asked for. The device may have more. */
  readonly maxStorageBuffers: number;
}

/** Engines make a pipeline as they first draw with it, so every compile would hold up a frame. */
function withDefaults(tuning: Tuning | undefined): Tuning {
  // The core refuses what is no dictionary.
  if (tuning && (typeof tuning !== 'object' || Array.isArray(tuning))) return tuning;
  return { ...tuning, waitsForFastPaths: tuning?.waitsForFastPaths ?? false };
}

export function createHost(device: GPUDevice, options: WrapOptions, askedStorage?: number): Host {
  checkOptions(options);
  const { sampleCount, colorSampleCount, pipelineDefaults, passes, strict, ...others } = options;
  const raster = createRasterizer(device, { ...others, tuning: withDefaults(options.tuning) });
  const [isStrict, runsNatively] = [strict ?? false, passes === 'extended'];
  return {
    device,
    raster,
    errors: new ErrorScopes(device),
    sampleCount,
    colorSampleCount,
    pipelineDefaults,
    isStrict,
    runsNatively,
    hasTwins: isStrict || runsNatively,
    journal: runsNatively ? new WriteJournal() : undefined,
    hasImmediates: (device.limits.maxImmediateSize ?? 0) > 0,
    maxStorageBuffers: askedStorage ?? device.limits.maxStorageBuffersPerShaderStage,
  };
}

/** The samples that stand for the program's `count`. A single sample stays one. */
export function samplesFor(host: Host, count: number, isColor: boolean): number {
  if (count === 1) return 1;
  const samples = host.sampleCount ?? count;
  return isColor ? Math.min(host.colorSampleCount ?? samples, samples) : samples;
}

/**
 * For the kernels' share of a call that a twin has made too. Under `strict` the twin reports each
 * fault, at the call where WebGPU puts it, so the kernels must not report it again elsewhere.
 */
export function behindTwin<Result>(host: Host, work: () => Result): Result {
  return host.isStrict ? host.errors.quietly(work) : work();
}
