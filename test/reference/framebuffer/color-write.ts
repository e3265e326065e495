/** The framebuffer operations on one colour sample, in their order. */
import { exactly, type Interval } from '../interval.js';
import type { DrawContext } from '../operations/fragment.js';
import type { Point } from '../samples.js';
import { advancedBlend } from './advanced-blending.js';
import { blend, type BlendOperands } from './blending.js';
import { clampToFormat, decodeColor, encodeColor } from './conversion.js';
import { isFloat, type ColorFormat } from './formats.js';
import { logicOperation } from './logic-operations.js';

type Source = Pick<BlendOperands, 'src' | 'src1'>;

function blended(
  source: Source,
  stored: readonly Interval[],
  { format, location }: { format: ColorFormat; location: number },
  { state, precision }: DrawContext,
): readonly Interval[] {
  const target = state.targets[location];
  if (state.logicOp || !(target?.blend || target?.advancedBlend)) return source.src;
  const inRange = (value: Interval) => clampToFormat(format, value);
  const operands = {
    src: source.src.map(inRange),
    src1: source.src1?.map(inRange),
    dst: decodeColor(format, stored, precision),
    constant: state.blendConstant.map(exactly).map(inRange),
  };
  return target.advancedBlend
    ? advancedBlend(target.advancedBlend, operands, precision)
    : blend(target.blend!, operands, precision, inRange);
}

export function writeColor(
  { location, pixel, sample }: { location: number; pixel: Point; sample: number },
  source: Source,
  context: DrawContext,
): void {
  const { state, framebuffer, precision } = context;
  const { format, image } = framebuffer.colors[location]!;
  const stored = image.getComponents(pixel, sample);
  const color = blended(source, stored, { format, location }, context);
  let result = encodeColor(format, color, precision);
  if (state.logicOp && !isFloat(format) && format.type !== 'srgb') {
    result = logicOperation(state.logicOp, format, result, stored);
  }
  const writeMask = state.colorWriteMasks?.[location] ?? state.targets[location]?.writeMask ?? 0xf;
  result.forEach((value, component) => {
    if (writeMask & (1 << format.channels[component]!)) image.set(pixel, sample, value, component);
  });
}
