// Holds the rewriter to the device's own compiler, which is far quicker than building a pipeline.
import type { Rasterizer } from 'fragops';
import { deviceErrorOf, refusalOf } from '../device-error.js';

const VERTEX = '@vertex fn corner() -> @builtin(position) vec4f { return vec4f(); }';
const STAND_IN = '\nfn terminateInvocation() {}';

export function pipelineWith<Module>(code: string, compile: (code: string) => Module) {
  return {
    layout: 'auto' as const,
    vertex: { module: compile(VERTEX) },
    fragment: { module: compile(code), targets: [{ format: 'rgba32float' as const }] },
  };
}

/**
 * Throws if the device accepts the shader, but not the kernel that it becomes. Resolves to whether
 * the device accepts it. The rasterizer's device should only validate.
 */
export async function compilesIfValid(raster: Rasterizer, code: string): Promise<boolean> {
  const { device } = raster;
  const compileNatively = (it: string) => device.createShaderModule({ code: it + STAND_IN });
  if (await deviceErrorOf(device, () => compileNatively(code))) return false;
  const descriptor = pipelineWith(code, (it) => raster.createShaderModule({ code: it }));
  let refusal: string | undefined;
  const error = await deviceErrorOf(device, () => {
    refusal = refusalOf(() => raster.createRenderPipeline(descriptor));
  });
  if (!error && !refusal) return true;
  // A valid module may still not fit the pipeline.
  const native = pipelineWith(code, compileNatively);
  if (await deviceErrorOf(device, () => device.createRenderPipeline(native))) return false;
  throw new Error(error ?? refusal);
}
