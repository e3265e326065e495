import { RasterValidationError } from '../../index.js';
import type { RenderPipeline } from '../../index.js';
import type { WrappedPipelineDescriptor } from '../api.js';
import { toInterface } from '../dictionary.js';
import { attempt, fail, failAsPlain } from '../errors.js';
import { facade, isNative, lazy, standIn } from '../facade.js';
import type { Host } from '../host.js';
import { depthUseOf, expectEqualTests, type PipelineDepthUse } from '../twins/depth-agreement.js';
import { declaredKinds } from '../twins/hidden-rules.js';
import { hasOurWords, needsKernels } from '../twins/pipeline-needs.js';
import { comparingVariants, type PipelineForGroups } from './comparing-pipelines.js';
import { explicitEntries, groupLayoutOfPipeline, invalidLayout } from './layouts.js';
import {
  copyPipelineDescriptor,
  descriptorForDevice,
  descriptorForKernels,
} from './pipeline-descriptor.js';
import type { GivenDescriptor, PipelineDescriptors } from './pipeline-descriptor.js';
import { moduleForRendering, moduleRecord } from './shader-modules.js';

export interface PipelineRecord extends PipelineDepthUse {
  readonly twin: GPURenderPipeline | undefined;
  /** No pass that sets it can run natively. */
  readonly needsKernels: boolean;
  readonly forRendering: () => RenderPipeline;
  /** Only if its shader has a comparison sample. */
  readonly forGroups: PipelineForGroups | undefined;
  /** It has dynamic state or mixed samples, which a bundle's descriptor cannot describe. */
  readonly dependsOnPass: boolean;
  readonly writesStorage: () => boolean;
}

/** Which of the two pipelines are made at once. Otherwise the kernels wait for a pass that needs them. */
interface Plan extends PipelineDescriptors {
  readonly hasKernels: boolean;
  readonly hasTwin: boolean;
}

const METHODS = ['getBindGroupLayout'];

const pipelines = new WeakMap<GPURenderPipeline, PipelineRecord>();

function planPipeline(host: Host, given: GivenDescriptor): Plan {
  const descriptors = copyPipelineDescriptor(host, given);
  const hasKernels = !host.runsNatively || needsKernels(host, descriptors);
  if (hasKernels && host.runsNatively) expectEqualTests(host, descriptors.extended);
  return { ...descriptors, hasKernels, hasTwin: host.isStrict || !hasKernels };
}

function writesStorage({ fragment }: WrappedPipelineDescriptor): boolean {
  const summary =
    fragment && moduleRecord(fragment.module)?.summarize('fragment', fragment.entryPoint);
  return !!summary?.resources.some((it) => it.isWritable);
}

function wrapPipeline(
  host: Host,
  { extended, hasKernels }: Plan,
  twin: GPURenderPipeline | undefined,
  kernels: RenderPipeline | undefined,
): GPURenderPipeline {
  const { label, layout, vertex, fragment, multisample, dynamicState = [] } = extended;
  const isValid = kernels !== undefined || !hasKernels;
  const forRendering = lazy(() => {
    if (!isValid) fail('The pipeline is invalid');
    return kernels ?? host.raster.createRenderPipeline(descriptorForKernels(host, extended));
  });
  const getBindGroupLayout = (given: number): GPUBindGroupLayout => {
    const index = given >>> 0;
    const ofKernels = lazy(() => forRendering().getBindGroupLayout(index));
    if (!twin && !host.errors.guard('getBindGroupLayout', ofKernels)) {
      return groupLayoutOfPipeline(host, undefined, undefined, { forRendering: invalidLayout });
    }
    return groupLayoutOfPipeline(
      host,
      explicitEntries(layout, index),
      twin?.getBindGroupLayout(index),
      {
        forRendering: ofKernels,
        kindOf: declaredKinds({ vertex, fragment }, index),
      },
    );
  };
  const wrapped = twin
    ? facade(twin, { getBindGroupLayout })
    : standIn<GPURenderPipeline>('GPURenderPipeline', label, { getBindGroupLayout }, METHODS);
  if (!isValid) return wrapped;
  const forGroups = comparingVariants(host, extended, forRendering);
  pipelines.set(wrapped, {
    ...depthUseOf(extended),
    twin,
    needsKernels: hasKernels,
    forRendering,
    forGroups,
    dependsOnPass: [...dynamicState].length > 0 || multisample?.colorSampleCount !== undefined,
    writesStorage: lazy(() => writesStorage(extended)),
  });
  return wrapped;
}

/** The device's message points into a kernel, so the program's own modules are asked first. */
async function explain(descriptor: WrappedPipelineDescriptor, error: GPUError): Promise<string> {
  for (const stage of ['vertex', 'fragment'] as const) {
    const module = descriptor[stage]?.module;
    const info = module && (await moduleForRendering(module).getCompilationInfo());
    const fault = info?.messages.find(({ type }) => type === 'error');
    if (fault) return `${stage}.module, line ${fault.lineNum}:${fault.linePos}: ${fault.message}`;
  }
  return error.message;
}

/** The core refuses an unknown word as it does any fault. The device knows which are a TypeError. */
function throwAnyTypeError(host: Host, plan: Plan): void {
  if (plan.hasTwin || hasOurWords(host, plan.extended)) return;
  host.errors.quietly(() =>
    host.device.createRenderPipeline(descriptorForDevice(host, plan.plain)),
  );
}

export function createRenderPipeline(host: Host, given: GivenDescriptor): GPURenderPipeline {
  const { device, raster, errors } = host;
  const plan = planPipeline(host, given);
  const createTwin = (): GPURenderPipeline =>
    device.createRenderPipeline(descriptorForDevice(host, plan.plain));
  if (!plan.hasKernels) return wrapPipeline(host, plan, createTwin(), undefined);

  const twin = plan.hasTwin ? errors.catching(createTwin) : undefined;
  let fault: string | undefined;
  const create = (): RenderPipeline =>
    raster.createRenderPipeline(descriptorForKernels(host, plan.extended));
  const kernels = errors.catching(() => attempt(create, (message) => (fault = message)));
  if (fault) throwAnyTypeError(host, plan);
  const findFault = async (): Promise<string | null> => {
    const ofDevice = await twin?.error;
    if (ofDevice) return ofDevice.message;
    const ofKernels = fault ? null : await kernels.error;
    const message = ofKernels ? await explain(plan.extended, ofKernels) : fault;
    return message ? `createRenderPipeline: ${message}` : null;
  };
  errors.report(findFault());
  return wrapPipeline(host, plan, twin?.result, kernels.result);
}

async function compileKernels(host: Host, plan: Plan): Promise<RenderPipeline | undefined> {
  try {
    const descriptor = descriptorForKernels(host, plan.extended);
    const hints = { resolves: (descriptor.multisample?.count ?? 1) > 1, textureCopies: true };
    // A fault of the kernels' modules or layouts also rejects, which is all that the program may see.
    return await host.errors.quietly(() =>
      host.raster.createRenderPipelineAsync(descriptor, hints),
    );
  } catch (error) {
    if (!(error instanceof RasterValidationError)) throw error;
    throwAnyTypeError(host, plan);
    if (host.errors.isLost) return undefined;
    throw pipelineError(error);
  }
}

export async function createRenderPipelineAsync(
  host: Host,
  given: GivenDescriptor,
): Promise<GPURenderPipeline> {
  const plan = planPipeline(host, given);
  const twin = plan.hasTwin
    ? host.device.createRenderPipelineAsync(descriptorForDevice(host, plan.plain))
    : undefined;
  const kernels = plan.hasKernels ? compileKernels(host, plan) : undefined;
  // If both fail, the program gets the device's reason.
  await Promise.allSettled([twin, kernels]);
  return wrapPipeline(host, plan, await twin, await kernels);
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

/** Nothing is known of a pipeline of the plain device, so it may write depth. */
function plainPipeline(twin: GPURenderPipeline): PipelineRecord {
  return {
    ...{ writesDepth: true, testsEqual: false, admitsEqual: false },
    twin,
    needsKernels: false,
    forRendering: () => failAsPlain(`The render pipeline '${twin.label}'`),
    forGroups: undefined,
    dependsOnPass: false,
    writesStorage: () => true,
  };
}

/** Undefined if the pipeline is invalid. */
export function pipelineRecord(pipeline: GPURenderPipeline): PipelineRecord | undefined {
  const known = pipelines.get(pipeline);
  if (known) return known;
  return isNative(toInterface(pipeline, 'GPURenderPipeline')) ? plainPipeline(pipeline) : undefined;
}
