// Const-expressions that are mostly valid. Floats keep to operations that WGSL makes exact.
import type { Random } from '../random.js';

const LITERALS = {
  i32: ['0', '1', '7', '-3', '0x1f', '2i', '-9i', '2147483647i', '4294967296'],
  u32: ['0', '1', '5', '3u', '31u', '0x80000000u', '4294967295u'],
  f32: ['0', '3', '0.5', '-2.5', '1.5f', '0x1.8p3', '4e0f', '-7f'],
  bool: ['true', 'false'],
};
type Scalar = keyof typeof LITERALS;

const INTEGER_FUNCTIONS = `abs countOneBits countLeadingZeros countTrailingZeros firstLeadingBit
  firstTrailingBit reverseBits`.split(/\s+/);
const FLOAT_FUNCTIONS = 'abs ceil floor fract round saturate sign trunc'.split(' ');

export function randomConstant(random: Random, type: Scalar, depth: number): string {
  if (depth === 0) return `(${random.pick(LITERALS[type])})`;
  const of = (other = type) => randomConstant(random, other, random.below(depth));
  const other = random.pick(['i32', 'u32', 'f32'] as const);
  const between = (operators: string, left = of(), right = of()) =>
    `(${left} ${random.pick(operators.split(' '))} ${right})`;
  const isInteger = type === 'i32' || type === 'u32';
  const isNumber = type !== 'bool';
  return random.oneOf(
    () => `${type}(${of(random.pick([other, 'bool']))})`,
    () => `select(${of()}, ${of()}, ${of('bool')})`,
    () => `vec3(${of()}, vec2(${of()}, ${of()})).zxy[${random.below(3)}]`,
    () => `array(array(${of()}), array(${of()}))[${random.below(2)}][0]`,
    () => `vec2<${type}>(vec2(${of(other)})).y`,
    () => `array<${type}, 2>(${random.pick(['', `${of()}, ${of()}`])})[1]`,
    isNumber && (() => between('+ - *')),
    isNumber && (() => `${random.pick(['min', 'max'])}(${of()}, ${of()})`),
    isNumber && (() => `dot(vec2(${of()}, ${of()}), vec2(${of()}))`),
    isInteger && (() => between('/ % & | ^')),
    isInteger && (() => between('<< >>', of(), of('u32'))),
    isInteger && (() => `(~${of()})`),
    isInteger && (() => `${random.pick(INTEGER_FUNCTIONS)}(${of()})`),
    isInteger && (() => `bitcast<${type}>(${of(other)})`),
    type === 'f32' && (() => `${random.pick(FLOAT_FUNCTIONS)}(${of()})`),
    !isNumber && (() => between('&& || & | == !=')),
    !isNumber && (() => between('< <= > >= == !=', of(other), of(other))),
    !isNumber && (() => `${random.pick(['all', 'any'])}(!vec2(${of()}, ${of()}))`),
  );
}
