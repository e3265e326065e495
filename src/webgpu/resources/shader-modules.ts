import type { ShaderModule } from '../../index.js';
import {
  extensionsOf,
  mayUseExtensions,
  multisampledAsLayers,
  nativeCheckSource,
  parseModule,
  summarizeEntry,
  WgslError,
  type EntryPoint,
  type EntrySummary,
  type WgslModule,
} from '../../wgsl/index.js';
import { dictionary, toLabel } from '../dictionary.js';
import { failAsInvalid } from '../errors.js';
import { facade, lazy } from '../facade.js';
import type { Host } from '../host.js';

export interface ModuleRecord {
  /** With each multisampled texture as an array. */
  readonly code: string;
  readonly hasMultisampled: boolean;
  /** The device gets it as it is written. */
  readonly isPlain: boolean;
  readonly forRendering: () => ShaderModule;
  /** Unless the module `isPlain`, only its entry points that use no extension are of any use. */
  readonly forDevice: () => GPUShaderModule;
  /** Undefined if the module does not parse. */
  summarize(stage: EntryPoint['stage'], entryPoint: string | undefined): EntrySummary | undefined;
}

const modules = new WeakMap<GPUShaderModule, ModuleRecord>();

const copyDescriptor = dictionary<GPUShaderModuleDescriptor>(
  { label: toLabel, code: String },
  [],
  ['code'],
);

function tryToParse(code: string): WgslModule | undefined {
  try {
    return parseModule(code);
  } catch (error) {
    if (error instanceof WgslError) return undefined;
    throw error;
  }
}

function deviceHas({ device, hasImmediates }: Host, extension: string): boolean {
  if (extension === 'immediate_address_space') return hasImmediates;
  const language = globalThis.navigator?.gpu?.wgslLanguageFeatures;
  return device.features.has(extension.replaceAll('_', '-')) || !!language?.has(extension);
}

/** With our extensions of the render stages put in standard WGSL. Compute code is left as it is. */
function standardCode({ hasImmediates }: Host, code: string): string {
  const parsed = mayUseExtensions(code) && tryToParse(code);
  return parsed ? nativeCheckSource(parsed, hasImmediates).code : code;
}

/** The device compiles each module too, which reports a fault at once and in the user's terms. */
export function createShaderModule(
  host: Host,
  descriptor: GPUShaderModuleDescriptor,
): GPUShaderModule {
  const { device, raster } = host;
  const { label, code } = copyDescriptor(descriptor);
  const parsed = lazy(() => tryToParse(code));
  const checked = host.isStrict ? code : standardCode(host, code);
  const native = device.createShaderModule({ label, code: checked });

  const multisampled = code.includes('multisampled') ? parsed() : undefined;
  const layered = multisampled ? multisampledAsLayers(multisampled) : code;
  const isPlain =
    checked === code ||
    (host.runsNatively && extensionsOf(parsed() as WgslModule).every((it) => deviceHas(host, it)));
  const forDevice = (): GPUShaderModule => {
    const runnable = isPlain ? layered : standardCode(host, layered);
    if (runnable === checked) return native;
    // If it is invalid, so is each pipeline that uses it, and that is error enough.
    return host.errors.quietly(() => device.createShaderModule({ label, code: runnable }));
  };
  const getCompilationInfo = async (): Promise<GPUCompilationInfo> =>
    (await raster.createShaderModule({ label, code }).getCompilationInfo()) as GPUCompilationInfo;
  const module = checked === code ? native : facade(native, { getCompilationInfo });
  modules.set(module, {
    code: layered,
    hasMultisampled: layered !== code,
    isPlain,
    forRendering: lazy(() => raster.createShaderModule({ label, code: layered })),
    forDevice: lazy(forDevice),
    summarize: (stage, entryPoint) => {
      const whole = parsed();
      return whole && summarizeEntry(whole, stage, entryPoint);
    },
  });
  return module;
}

/** Undefined for a module of the plain device. */
export function moduleRecord(module: GPUShaderModule): ModuleRecord | undefined {
  return modules.get(module);
}

export function moduleForRendering(module: GPUShaderModule): ShaderModule {
  return (modules.get(module) ?? failAsInvalid(module, 'shader module')).forRendering();
}

/** A module of the plain device is good for the device as it is. */
export function moduleForDevice(module: GPUShaderModule): GPUShaderModule {
  return modules.get(module)?.forDevice() ?? module;
}
