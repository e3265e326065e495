/** The rates of VK_KHR_fragment_shading_rate. */
import type { CombinerOp } from 'fragops';
import { MAX_FRAGMENT_SAMPLES } from '../samples.js';
import type { Extent, FragmentShadingRate } from '../state.js';

/** The larger come first, then the squarer, then the taller. */
const RATES_BY_PREFERENCE: readonly Extent[] = [
  [4, 4],
  [2, 4],
  [4, 2],
  [2, 2],
  [1, 4],
  [4, 1],
  [1, 2],
  [2, 1],
  [1, 1],
];

const COMBINERS: Record<CombinerOp, (left: number, right: number) => number> = {
  keep: (left) => left,
  replace: (_, right) => right,
  min: Math.min,
  max: Math.max,
  mul: (left, right) => left * right,
};

export const decodeRate = (code: number): Extent => [1 << ((code >> 2) & 3), 1 << (code & 3)];

export function combinedShadingRate(
  { size, combinerOps }: FragmentShadingRate,
  primitive: Extent,
  attachment: Extent,
  sampleCount: number,
): Extent {
  const clamp = ([maxWidth, maxHeight]: Extent) =>
    RATES_BY_PREFERENCE.find(
      ([width, height]) =>
        width <= maxWidth &&
        height <= maxHeight &&
        width * height * sampleCount <= MAX_FRAGMENT_SAMPLES,
    )!;
  return [primitive, attachment].reduce((left, asked, stage) => {
    const [combine, right] = [COMBINERS[combinerOps[stage]!], clamp(asked)];
    return clamp([combine(left[0], right[0]), combine(left[1], right[1])]);
  }, clamp(size));
}
