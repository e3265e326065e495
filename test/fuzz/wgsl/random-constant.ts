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

const PACKINGS = ['4x8snorm', '4x8unorm', '2x16snorm', '2x16unorm', '2x16float'];

/** Calls of the functions of fields, packed words, vectors and matrices. */
function rareCalls(random: Random, type: Scalar, of: (type: Scalar) => string) {
  const list = (count: number, item: () => string) => Array.from({ length: count }, item).join();
  const size = () => 2 + random.below(3);
  const field = () => `${random.below(17)}, ${random.below(17)}u`;
  // Sums and products of these are exact in any order.
  const small = () =>
    random.pick(['0', '1', '-2', '0.5', '-0.25', '3.0', '-1', `sign(f32(${of('f32')}))`]);
  const vector = (count: number, item = small) => `vec${count}(${list(count, item)})`;
  const matrix = (columns: number, rows: number) =>
    `mat${columns}x${rows}${random.pick(['', 'f'])}(${random.oneOf(
      () => list(columns * rows, small),
      () => list(columns, () => vector(rows)),
    )})`;
  const [n, m, k] = [size(), size(), size()];
  const at = (count: number) => `[${random.below(count)}]`;
  const packing = random.pick(PACKINGS);
  const packed = () => `pack${packing}(${vector(Number(packing[0]))})`;
  const letter = random.pick(['I', 'U']);
  const fields = [
    () => `extractBits(${of(type)}, ${field()})`,
    () => `insertBits(vec2(${of(type)}), vec2(${of(type)}), ${field()}).y`,
    () => `dot4${type === 'i32' ? 'I' : 'U'}8Packed(${of('u32')}, ${of('u32')})`,
    () => `unpack4x${type === 'i32' ? 'I' : 'U'}8(${of('u32')})${at(4)}`,
    () => `array<${type}, 1000>()${at(1000)}`,
  ];
  if (type === 'i32') return [...fields, () => `frexp(${of('f32')}).exp`];
  if (type === 'u32') {
    const byte = () => of(letter === 'I' ? 'i32' : 'u32');
    return [
      ...fields,
      packed,
      () => `pack4x${letter}8${random.pick(['', 'Clamp'])}(${vector(4, byte)})`,
      () => `pack${packing}(unpack${packing}(${of('u32')} & 0x3fff3fffu))`,
    ];
  }
  return [
    () => `ldexp(${of('f32')}, ${random.pick(['3', '-2', '1i'])})`,
    () => `frexp(vec2(${of('f32')})).fract.x`,
    () => `modf(${of('f32')}).${random.pick(['fract', 'whole'])}`,
    () => `quantizeToF16(${small()})`,
    () => `step(${of('f32')}, ${of('f32')})`,
    () => `${random.pick(['fma', 'mix'])}(${list(3, small)})`,
    () => `cross(${vector(3)}, ${vector(3)})${at(3)}`,
    () => `reflect(${vector(n)}, ${vector(n)})${at(n)}`,
    () => `faceForward(${list(3, () => vector(n))})${at(n)}`,
    () => `determinant(${matrix(n, n)})`,
    () => `transpose(${matrix(n, m)})${at(m)}${at(n)}`,
    () => `(${matrix(n, m)} * ${vector(n)})${at(m)}`,
    () => `(${vector(m)} * ${matrix(n, m)})${at(n)}`,
    () => `(${matrix(n, m)} * ${matrix(k, n)})${at(k)}${at(m)}`,
    () => `(${matrix(n, m)} * ${small()} - ${matrix(n, m)})${at(n)}${at(m)}`,
  ];
}

export function randomConstant(
  random: Random,
  type: Scalar,
  depth: number,
  hasRareCalls = false,
): string {
  if (depth === 0) return `(${random.pick(LITERALS[type])})`;
  const of = (other = type) => randomConstant(random, other, random.below(depth), hasRareCalls);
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
    ...Array.from(
      { length: 4 },
      () => hasRareCalls && isNumber && (() => random.oneOf(...rareCalls(random, type, of))),
    ),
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
