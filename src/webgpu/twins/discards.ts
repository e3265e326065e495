// wgpu takes a texture for blank if one command buffer discards it and the next, which was recorded
// before the first was submitted, draws into it. A program's one encoder must not meet that through our cuts.
import { TEXTURE_USAGE } from '../flags.js';
import type { PassViews, TargetView } from '../commands/pass-descriptor.js';
import { clearingPass } from '../resources/clear-layers.js';

const isWgpu = /Deno|Firefox|Servo/.test(globalThis.navigator?.userAgent ?? '');

/** Native passes that load and store what this one discards, after which it is no longer blank. */
export function passesAfterDiscards({ colors, depth }: PassViews): GPURenderPassDescriptor[] {
  if (!isWgpu) return [];
  const keeping = (view: TargetView, depthSlice?: number): GPURenderPassDescriptor[] =>
    view.usage & TEXTURE_USAGE.TRANSIENT_ATTACHMENT
      ? []
      : [{ label: 'fragops discards', ...clearingPass(view.twin, view.format, null, depthSlice) }];
  const ofColors = colors.flatMap((it) =>
    it?.given.storeOp === 'discard' ? keeping(it.view, it.given.depthSlice) : [],
  );
  const { depthStoreOp, stencilStoreOp } = depth?.given ?? {};
  const discardsDepth = depth && [depthStoreOp, stencilStoreOp].includes('discard');
  return discardsDepth ? [...ofColors, ...keeping(depth.view)] : ofColors;
}
