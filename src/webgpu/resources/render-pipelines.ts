import { RasterValidationError } from '../../index.js';
import type { RenderPipeline, RenderPipelineDescriptor } from '../../index.js';
import type { WrappedPipelineDescriptor, WrappedShaderlessDescriptor } from '../api.js';
import { toInteger } from '../dictionary.js';
import { fail, recordOf } from '../errors.js';
import { standIn } from '../facade.js';
import type { Host } from '../host.js';
import { explicitGroupLayout, wrapDefaultLayout } from './layouts.js';
import { pipelineDescriptor } from './pipeline-descriptor.js';

const pipelines = new WeakMap<GPURenderPipeline, RenderPipeline>();

function wrapPipeline(
  host: Host,
  { label, layout }: GPUPipelineDescriptorBase,
  pipeline: RenderPipeline | undefined,
): GPURenderPipeline {
  const wrapped = standIn<GPURenderPipeline>(label, {
    getBindGroupLayout(index) {
      const group = host.errors.guard('getBindGroupLayout', () =>
        (pipeline ?? fail('The pipeline is invalid')).getBindGroupLayout(toInteger(index)),
      );
      return (group && explicitGroupLayout(host, layout, index)) ?? wrapDefaultLayout(group);
    },
  });
  if (pipeline) pipelines.set(wrapped, pipeline);
  return wrapped;
}

/** The device's message points into a kernel, so the program's own modules are asked first. */
async function explain(
  descriptor: RenderPipelineDescriptor,
  scope: Promise<GPUError | null>,
): Promise<string | null> {
  const error = await scope;
  if (!error) return null;
  for (const stage of ['vertex', 'fragment'] as const) {
    const info = await descriptor[stage]?.module?.getCompilationInfo();
    const fault = info?.messages.find(({ type }) => type === 'error');
    if (!fault) continue;
    const { lineNum, linePos, message } = fault;
    return `createRenderPipeline: ${stage}.module, line ${lineNum}:${linePos}: ${message}`;
  }
  return `createRenderPipeline: ${error.message}`;
}

export function createRenderPipeline(
  host: Host,
  given: WrappedPipelineDescriptor | WrappedShaderlessDescriptor,
): GPURenderPipeline {
  const { device, raster, errors } = host;
  const pipeline = errors.guard('createRenderPipeline', () => {
    const descriptor = pipelineDescriptor(host, given);
    device.pushErrorScope('validation');
    try {
      return raster.createRenderPipeline(descriptor);
    } finally {
      errors.report(explain(descriptor, device.popErrorScope()));
    }
  });
  return wrapPipeline(host, given, pipeline);
}

export async function createRenderPipelineAsync(
  host: Host,
  given: WrappedPipelineDescriptor | WrappedShaderlessDescriptor,
): Promise<GPURenderPipeline> {
  const { label, layout } = given;
  try {
    const descriptor = pipelineDescriptor(host, given);
    const hints = { resolves: (descriptor.multisample?.count ?? 1) > 1, textureCopies: true };
    const pipeline = await host.raster.createRenderPipelineAsync(descriptor, hints);
    return wrapPipeline(host, { label, layout }, pipeline);
  } catch (error) {
    if (!(error instanceof RasterValidationError)) throw error;
    throw pipelineError(error);
  }
}

/** The reason is the device's, where it is the device that refused a kernel. */
function pipelineError({ message, cause }: Error): Error {
  const reason = (cause as Partial<GPUPipelineError> | undefined)?.reason ?? 'validation';
  // Not every runtime lets a script construct one.
  try {
    return new GPUPipelineError(message, { reason });
  } catch {
    return Object.assign(new Error(message), { name: 'GPUPipelineError', reason });
  }
}

export function pipelineOf(pipeline: GPURenderPipeline): RenderPipeline {
  return recordOf(pipelines, pipeline, 'render pipeline');
}
