// The submitted passes that have made each plane of depth since its last clear. If the kernels come to
// test native depth for equality, they draw these again. Each side then has depth of its own rounding.
import type { Attachment } from '../../index.js';
import type { Command } from '../commands/draw-target.js';
import type { CopyOperand } from '../commands/copies.js';
import type { PassViews } from '../commands/pass-descriptor.js';
import type { Segment } from '../commands/segment.js';
import type { Host } from '../host.js';
import type { TargetPlane } from '../resources/target-texture.js';
import type { Region } from '../resources/texture-views.js';
import { isTestedByKernels, noteDepthCopy } from './depth-agreement.js';
import { viewsNeedKernels } from './native-pass.js';

export interface DepthPass {
  readonly colorFormats: readonly (GPUTextureFormat | undefined)[];
  readonly operations: GPURenderPassDepthStencilAttachment;
  readonly commands: readonly Command[];
  readonly writesNatively: boolean;
  /** The write journal's, when the pass was submitted. */
  readonly time: number;
}

interface History {
  /** They start from zeros. Null if something else made the depth. */
  readonly passes: readonly DepthPass[] | null;
  /** It holds the kernels' version of all these passes. */
  readonly redrawn?: Attachment;
}

/** A plane that a segment loads on the kernels, and that they test for equality there or elsewhere. */
export interface TestedPlane {
  readonly plane: TargetPlane;
  readonly attachment: Attachment;
}

/** Some programs never clear. */
const MAX_PASSES = 256;

const BLANK: History = { passes: [] };
const UNKNOWN: History = { passes: null };

const histories = new WeakMap<TargetPlane, History>();

function isDepth({ address }: TargetPlane): boolean {
  return address.aspect === 'depth-only';
}

export function depthPlanes(region: Region | undefined): TargetPlane[] {
  return region?.planes().filter(isDepth) ?? [];
}

function afterPass({ passes, redrawn }: History, pass: DepthPass): History {
  if (pass.operations.depthStoreOp === 'discard') return BLANK;
  if (pass.operations.depthLoadOp === 'clear') return { passes: [pass] };
  if (!passes || passes.length === MAX_PASSES) return UNKNOWN;
  return { passes: [...passes, pass], redrawn: pass.writesNatively ? undefined : redrawn };
}

/** For a pass that has ended in the segment. */
export function rememberPass(
  host: Host,
  { onSubmit }: Segment,
  views: PassViews,
  { commands, writesDepth }: { commands: readonly Command[]; writesDepth: boolean },
  isOnKernels: boolean,
): void {
  const [{ colors, depth }, { journal }] = [views, host];
  const [plane] = depthPlanes(depth?.view.region);
  if (!depth || !plane || !journal || !depth.view.target.nativePlace) return;
  if (isOnKernels && viewsNeedKernels(host, views)) {
    return void onSubmit.push(() => forgetDepth(depth.view.region));
  }
  const { depthLoadOp, depthStoreOp, stencilStoreOp } = depth.given;
  // Stencil that a pass writes may decide what depth a later one does.
  if (!writesDepth && !stencilStoreOp && depthLoadOp !== 'clear' && depthStoreOp !== 'discard')
    return;
  const pass = {
    colorFormats: colors.map((it) => it?.view.format),
    operations: depth.given,
    commands,
    writesNatively: writesDepth && !isOnKernels,
  };
  onSubmit.push(() => {
    const history = histories.get(plane) ?? BLANK;
    histories.set(plane, afterPass(history, { ...pass, time: journal.time }));
  });
}

/** For depth that is now written from a buffer or from the CPU. */
export function forgetDepth(region: Region | undefined): void {
  for (const plane of depthPlanes(region)) histories.set(plane, UNKNOWN);
}

/** A copy of depth covers whole planes, so they take on the histories of their sources. */
export function rememberCopy({ onSubmit }: Segment, to: CopyOperand, from?: CopyOperand): void {
  const [sources, planes] = [depthPlanes(from?.region), depthPlanes(to.region)];
  for (const [index, plane] of planes.entries()) {
    const source = sources[index];
    if (source) noteDepthCopy(source.owner, plane.owner);
    onSubmit.push(() => {
      const { passes } = source ? (histories.get(source) ?? BLANK) : UNKNOWN;
      histories.set(plane, { passes });
    });
  }
}

export function testedPlanes({ log }: Segment): TestedPlane[] {
  const tested: TestedPlane[] = [];
  for (const [plane, places] of log.needs) {
    if (!isDepth(plane) || !isTestedByKernels(plane.owner)) continue;
    for (const place of places)
      if (typeof place !== 'string') tested.push({ plane, attachment: place });
  }
  return tested;
}

/** The passes that the caller must now draw into the attachment, if its depth would be native. */
export function takePassesToRedraw({
  plane,
  attachment,
}: TestedPlane): readonly DepthPass[] | undefined {
  const { passes, redrawn } = histories.get(plane) ?? BLANK;
  if (redrawn === attachment || !passes?.some((it) => it.writesNatively)) return undefined;
  histories.set(plane, { passes, redrawn: attachment });
  return passes;
}
