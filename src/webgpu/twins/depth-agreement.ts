// The native pipeline and the kernels round depth differently, so a test for equality passes only
// against depth from its own side. Where one of the two passes is on the kernels, the other follows.
import type { WrappedPipelineDescriptor } from '../api.js';
import type { Host } from '../host.js';
import type { TargetTexture } from '../resources/target-texture.js';

export interface DepthUse {
  readonly writesDepth: boolean;
  readonly testsEqual: boolean;
}

const writtenByKernels = new WeakSet<TargetTexture>();
const testedByKernels = new WeakSet<TargetTexture>();
/** The kinds of texture that a pipeline of the kernels may test, before any pass has done so. */
const expectedTests = new WeakMap<Host, Set<string>>();

function kindOf(format: GPUTextureFormat, sampleCount = 1): string {
  return `${format} ${sampleCount}`;
}

export function depthUseOf({
  depthStencil,
  dynamicState = [],
}: WrappedPipelineDescriptor): DepthUse {
  const dynamic = [...dynamicState];
  const { depthWriteEnabled, depthCompare } = depthStencil ?? {};
  return {
    writesDepth: !!depthWriteEnabled || dynamic.includes('depthWriteEnable'),
    testsEqual:
      depthCompare === 'equal' ||
      depthCompare === 'not-equal' ||
      dynamic.includes('depthCompareOp'),
  };
}

/** For a pipeline that needs the kernels. Its pre-pass may be submitted before its own pass begins. */
export function expectEqualTests(host: Host, descriptor: WrappedPipelineDescriptor): void {
  const { depthStencil, multisample } = descriptor;
  if (!depthStencil || !depthUseOf(descriptor).testsEqual) return;
  const kinds = expectedTests.get(host) ?? new Set();
  expectedTests.set(host, kinds.add(kindOf(depthStencil.format, multisample?.count)));
}

export function noteKernelPass(depth: TargetTexture, { writesDepth, testsEqual }: DepthUse): void {
  if (writesDepth) writtenByKernels.add(depth);
  if (testsEqual) testedByKernels.add(depth);
}

export function followsToKernels(host: Host, depth: TargetTexture, use: DepthUse): boolean {
  if (use.testsEqual && writtenByKernels.has(depth)) return true;
  if (!use.writesDepth) return false;
  const { format, sampleCount } = depth.texture;
  return testedByKernels.has(depth) || !!expectedTests.get(host)?.has(kindOf(format, sampleCount));
}
