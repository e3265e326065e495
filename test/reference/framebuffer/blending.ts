/** The framebuffer operations: blending, conversion and the write mask. */
import { add, clamp, exactly, max, min, multiply, ONE, subtract } from '../interval.js';
import { widenByShare, ZERO, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { Point } from '../samples.js';
import type { TargetState, Vector4 } from '../state.js';
import { ALPHA, decodeColor, encodeColor } from './conversion.js';
import type { ColorAttachment } from './framebuffer.js';

export interface BlendOperands {
  src: readonly Interval[];
  dst: readonly Interval[];
  constant: readonly Interval[];
}

function blendFactor(factor: string, operands: BlendOperands, channel: number): Interval {
  const { src, dst, constant } = operands;
  if (factor.startsWith('one-minus-')) {
    return subtract(ONE, blendFactor(factor.slice('one-minus-'.length), operands, channel));
  }
  switch (factor) {
    case 'zero':
      return ZERO;
    case 'one':
      return ONE;
    case 'src':
      return src[channel]!;
    case 'src-alpha':
      return src[ALPHA]!;
    case 'dst':
      return dst[channel]!;
    case 'dst-alpha':
      return dst[ALPHA]!;
    case 'constant':
      return constant[channel]!;
    case 'src-alpha-saturated':
      return channel === ALPHA ? ONE : min(src[ALPHA]!, subtract(ONE, dst[ALPHA]!));
    default:
      throw new Error(`The reference has no blend factor '${factor}'`);
  }
}

export function blend(
  state: NonNullable<TargetState['blend']>,
  operands: BlendOperands,
  precision: Precision,
): Interval[] {
  return operands.src.map((src, channel) => {
    const dst = operands.dst[channel]!;
    const { operation, srcFactor, dstFactor } = channel === ALPHA ? state.alpha : state.color;
    if (operation === 'min') return min(src, dst);
    if (operation === 'max') return max(src, dst);
    const term = (value: Interval, factor: GPUBlendFactor) =>
      widenByShare(multiply(value, blendFactor(factor, operands, channel)), precision.color);
    const [srcTerm, dstTerm] = [term(src, srcFactor), term(dst, dstFactor)];
    if (operation === 'add') return add(srcTerm, dstTerm);
    return operation === 'subtract' ? subtract(srcTerm, dstTerm) : subtract(dstTerm, srcTerm);
  });
}

export interface ColorWrite {
  pixel: Point;
  sample: number;
  color: readonly Interval[];
  target: TargetState;
  blendConstant: Vector4;
}

export function writeColor(
  { format, image }: ColorAttachment,
  { pixel, sample, color, target, blendConstant }: ColorWrite,
  precision: Precision,
): void {
  let result = color;
  if (target.blend) {
    const inRange = (value: Interval) => (format.type === 'float' ? value : clamp(value, 0, 1));
    const operands = {
      src: color.map(inRange),
      dst: decodeColor(format, image.getComponents(pixel, sample), precision),
      constant: blendConstant.map(exactly).map(inRange),
    };
    result = blend(target.blend, operands, precision);
  }
  encodeColor(format, result, precision).forEach((stored, component) => {
    const isWritten = (target.writeMask ?? 0xf) & (1 << format.channels[component]!);
    if (isWritten) image.set(pixel, sample, stored, component);
  });
}
