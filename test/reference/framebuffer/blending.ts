/** Blending by factors. */
import { add, max, min, multiply, ONE, subtract } from '../interval.js';
import { widenByShare, ZERO, type Interval } from '../interval.js';
import type { Precision } from '../precision.js';
import type { TargetState } from '../state.js';
import { ALPHA } from './conversion.js';

export interface BlendOperands {
  src: readonly Interval[];
  src1?: readonly Interval[];
  dst: readonly Interval[];
  constant: readonly Interval[];
}

function blendFactor(factor: string, operands: BlendOperands, channel: number): Interval {
  const { src, src1, dst, constant } = operands;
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
    case 'src1':
      return src1![channel]!;
    case 'src1-alpha':
      return src1![ALPHA]!;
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

/** `inRange` clamps a factor as the target's format demands. */
export function blend(
  state: NonNullable<TargetState['blend']>,
  operands: BlendOperands,
  precision: Precision,
  inRange = (factor: Interval) => factor,
): Interval[] {
  return operands.src.map((src, channel) => {
    const dst = operands.dst[channel]!;
    const { operation, srcFactor, dstFactor } = channel === ALPHA ? state.alpha : state.color;
    if (operation === 'min') return min(src, dst);
    if (operation === 'max') return max(src, dst);
    const term = (value: Interval, factor: GPUBlendFactor) =>
      widenByShare(
        multiply(value, inRange(blendFactor(factor, operands, channel))),
        precision.color,
      );
    const [srcTerm, dstTerm] = [term(src, srcFactor), term(dst, dstFactor)];
    if (operation === 'add') return add(srcTerm, dstTerm);
    return operation === 'subtract' ? subtract(srcTerm, dstTerm) : subtract(dstTerm, srcTerm);
  });
}
