// The native pipeline and the kernels round depth differently, so a test for equality passes only
// against depth from its own side. Where one of the two passes is on the kernels, the other follows.
// A native pre-pass that can no longer follow is drawn again: see depth-history.ts.
import type { WrappedPipelineDescriptor } from '../api.js';
import type { Host } from '../host.js';
import type { TargetTexture } from '../resources/target-texture.js';

export interface DepthUse {
  readonly writesDepth: boolean;
  readonly testsEqual: boolean;
}

export interface PipelineDepthUse extends DepthUse {
  /** With `'less-equal'` or `'greater-equal'`. */
  readonly admitsEqual: boolean;
}

const writtenByKernels = new WeakSet<TargetTexture>();
const testedByKernels = new WeakSet<TargetTexture>();
/** Those whose depth was last written by a pass without colour. */
const holdingPrePass = new WeakSet<TargetTexture>();
/** The kinds of texture that a pipeline of the kernels may test, before any pass has done so. */
const expectedTests = new WeakMap<Host, Set<string>>();

function kindOf(format: GPUTextureFormat, sampleCount = 1): string {
  return `${format} ${sampleCount}`;
}

export function depthUseOf({
  depthStencil,
  dynamicState = [],
}: WrappedPipelineDescriptor): PipelineDepthUse {
  const dynamic = [...dynamicState];
  const { depthWriteEnabled, depthCompare } = depthStencil ?? {};
  return {
    writesDepth: !!depthWriteEnabled || dynamic.includes('depthWriteEnable'),
    testsEqual:
      depthCompare === 'equal' ||
      depthCompare === 'not-equal' ||
      dynamic.includes('depthCompareOp'),
    admitsEqual: depthCompare === 'less-equal' || depthCompare === 'greater-equal',
  };
}

/** For a pipeline that needs the kernels. Its pre-pass may be submitted before its own pass begins. */
export function expectEqualTests(host: Host, descriptor: WrappedPipelineDescriptor): void {
  const { depthStencil, multisample } = descriptor;
  if (!depthStencil || !depthUseOf(descriptor).testsEqual) return;
  const kinds = expectedTests.get(host) ?? new Set();
  expectedTests.set(host, kinds.add(kindOf(depthStencil.format, multisample?.count)));
}

/**
 * For each pass as it ends. A test that admits equal depth is most engines' default, so it counts only
 * where the same surfaces are likely to come again: with colour, after a pass that had none.
 */
export function depthUseOfPass(
  depth: TargetTexture,
  { writesDepth, testsEqual, admitsEqual }: PipelineDepthUse,
  { hasColor, clearsDepth }: { hasColor: boolean; clearsDepth: boolean },
): DepthUse {
  const followsPrePass = hasColor && !clearsDepth && holdingPrePass.has(depth);
  if (writesDepth && !hasColor) holdingPrePass.add(depth);
  else if (writesDepth || clearsDepth) holdingPrePass.delete(depth);
  return { writesDepth, testsEqual: testsEqual || (admitsEqual && followsPrePass) };
}

export function noteKernelPass(depth: TargetTexture, { writesDepth, testsEqual }: DepthUse): void {
  if (writesDepth) writtenByKernels.add(depth);
  if (testsEqual) testedByKernels.add(depth);
}

export function noteDepthCopy(from: TargetTexture, to: TargetTexture): void {
  if (writtenByKernels.has(from)) writtenByKernels.add(to);
  if (holdingPrePass.has(from)) holdingPrePass.add(to);
  if (testedByKernels.has(to)) testedByKernels.add(from);
}

export function isTestedByKernels(depth: TargetTexture): boolean {
  return testedByKernels.has(depth);
}

export function followsToKernels(host: Host, depth: TargetTexture, use: DepthUse): boolean {
  if (use.testsEqual && writtenByKernels.has(depth)) return true;
  if (!use.writesDepth) return false;
  const { format, sampleCount } = depth.texture;
  return testedByKernels.has(depth) || !!expectedTests.get(host)?.has(kindOf(format, sampleCount));
}
