/** Short forms for scenes of one pass. */
import type { Rasterizer, SampleArray } from 'fragops';
import type { TargetState, Vector4 } from '../reference/state.js';
import { runOnFragops, sharedRasterizer } from './run/fragops.js';
import type { Draw, SceneAttachment, ScenePass, Size } from './scene.js';

export interface OnePass extends Pick<ScenePass, 'draws' | 'trace' | 'renderArea'> {
  size: Size;
  /** By location. */
  colors?: ((SceneAttachment & { clear?: Vector4 }) | null)[];
  depthStencil?: SceneAttachment & { clearDepth?: number; clearStencil?: number };
  storageWords?: number;
}

const plain = (samples: SampleArray | undefined): number[] => Array.from(samples ?? []);

/** Gives plain arrays, which are empty for what the pass lacks. `color` is location 0. */
export async function drawPass(device: GPUDevice, onePass: OnePass) {
  const { size, storageWords, colors = [], depthStencil, ...rest } = onePass;
  const named = Object.entries({ ...colors, depthStencil }).filter(([, attachment]) => attachment);
  const pass: ScenePass = {
    ...rest,
    colors: colors.map((color, index) => color && { attachment: `${index}`, clear: color.clear }),
    depthStencil: depthStencil && { ...depthStencil, attachment: 'depthStencil' },
  };
  const { attachments, counts, storage, traces } = await runOnFragops(sharedRasterizer(device), {
    size,
    storageWords,
    attachments: Object.fromEntries(named) as Record<string, SceneAttachment>,
    passes: [pass],
  });
  return {
    color: plain(attachments[0]?.color),
    colors: colors.map((_, location) => plain(attachments[location]?.color)),
    depth: plain(attachments.depthStencil?.depth),
    stencil: plain(attachments.depthStencil?.stencil),
    storage: plain(storage),
    counts,
    trace: traces[0],
  };
}

/** Combines source and destination, both at full weight. */
export function blendBy(operation: GPUBlendOperation): TargetState {
  const component = { operation, srcFactor: 'one', dstFactor: 'one' } as const;
  return { blend: { color: component, alpha: component } };
}

/** Adds up each draw in an image of its own, so white shows how often a sample was hit. */
export async function countHits(
  raster: Rasterizer,
  size: Size,
  sampleCount: number,
  draws: Draw[],
): Promise<{ images: SampleArray[]; counts: number[] }> {
  const attachment: SceneAttachment = { format: 'r32float', sampleCount };
  const { attachments, counts } = await runOnFragops(raster, {
    size,
    attachments: Object.fromEntries(draws.map((_, index) => [index, attachment])),
    passes: draws.map((draw, index) => ({
      colors: [{ attachment: `${index}` }],
      draws: [{ ...draw, state: { targets: [blendBy('add')], ...draw.state } }],
    })),
  });
  return { images: draws.map((_, index) => attachments[index]!.color!), counts };
}
