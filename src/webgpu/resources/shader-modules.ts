import type { ShaderModule } from '../../index.js';
import {
  multisampledAsLayers,
  nativeCheckSource,
  parseModule,
  WgslError,
  type WgslModule,
} from '../../wgsl/index.js';
import { toLabel } from '../dictionary.js';
import { recordOf } from '../errors.js';
import { facade, lazy } from '../facade.js';
import type { Host } from '../host.js';

export interface ModuleRecord {
  readonly forRendering: () => ShaderModule;
  readonly forCompute: () => GPUShaderModule;
}

const modules = new WeakMap<GPUShaderModule, ModuleRecord>();

function tryToParse(code: string): WgslModule | undefined {
  try {
    return parseModule(code);
  } catch (error) {
    if (error instanceof WgslError) return undefined;
    throw error;
  }
}

/** With our extensions of the render stages put in standard WGSL. Compute code is left as it is. */
function standardCode(code: string, parsed = tryToParse(code)): string {
  return parsed ? nativeCheckSource(parsed).code : code;
}

/** The device compiles each module too, which reports a fault at once and in the user's terms. */
export function createShaderModule(
  { device, raster }: Host,
  descriptor: GPUShaderModuleDescriptor,
): GPUShaderModule {
  const [label, code] = [toLabel(descriptor.label), String(descriptor.code)];
  const parsed = tryToParse(code);
  const standard = standardCode(code, parsed);
  const layered = parsed && code.includes('multisampled') ? multisampledAsLayers(parsed) : code;
  const native = device.createShaderModule({ label, code: standard });
  const ownMessages = async (): Promise<GPUCompilationInfo> =>
    (await raster.createShaderModule({ label, code }).getCompilationInfo()) as GPUCompilationInfo;
  const module = facade(native, standard === code ? {} : { getCompilationInfo: ownMessages });
  modules.set(module, {
    forRendering: lazy(() => raster.createShaderModule({ label, code: layered })),
    forCompute: lazy(() =>
      layered === code ? native : device.createShaderModule({ label, code: standardCode(layered) }),
    ),
  });
  return module;
}

export function moduleRecord(module: GPUShaderModule): ModuleRecord {
  return recordOf(modules, module, 'shader module');
}

/** A module of the plain device is good for compute as it is. */
export function moduleForCompute(module: GPUShaderModule): GPUShaderModule {
  return modules.get(module)?.forCompute() ?? module;
}
