// The types of the values that live across a derivative. All hold small whole numbers, or simple
// fractions, so every driver computes the same.

export interface ValueType {
  /** Absent where only inference gives the type. */
  readonly name?: string;
  /** From the name of a u32 below 64. */
  readonly make: (word: string) => string;
  /** A u32. It tells an i32 or a u32 from any other type, and a vector from one of another size. */
  readonly toWord: (value: string) => string;
  /** A reference to a u32 inside a variable. */
  readonly part?: (variable: string, word: string) => string;
}

export const TYPE_DECLARATIONS = `
  alias Word = u32;
  alias List = array<Word, 3>;
  alias Pair = vec2f;
  struct Box { first: u32, list: List, pair: Pair }
  alias Table = array<vec4u, 19>;
  const PRIMES = array(2, 3, 5);
  fn table_of(word: u32) -> Table { var it: Table; it[2].y = word; it[18].y = word / 2; return it; }`;

const type = (
  name: string | undefined,
  make: ValueType['make'],
  toWord: ValueType['toWord'],
  part?: ValueType['part'],
): ValueType => ({ name, make, toWord, part });
const ofFloat = (value: string) => `u32(${value} * 4f)`;
const ofInteger = (value: string) => `u32(${value} + 1i)`;
const ofFloats = (size: number) => (value: string) => `u32(dot(${value}, vec${size}f(2)))`;
const ofList = (value: string) => `(${value}[0] + ${value}[1] * 3u + ${value}[2] * 5u)`;
const matrix = (word: string) => `mat2x3(f32(${word}), 1, 2, 3, f32(${word} / 2), 5)`;

export const WORD = type('u32', String, String);

export const TYPES: readonly ValueType[] = [
  WORD,
  type('f32', (w) => `f32(${w}) / 2`, ofFloat),
  type('i32', (w) => `i32(${w}) - 9`, ofInteger),
  type(
    'bool',
    (w) => `${w} % 3 == 1`,
    (v) => `select(2u, 7u, ${v})`,
  ),
  type(
    'vec2<bool>',
    (w) => `vec2(${w}, 9) > vec2(30, ${w})`,
    (v) => `dot(vec2u(${v}), vec2(1, 2))`,
  ),
  type('Pair', (w) => `Pair(f32(${w}), 2)`, ofFloats(2)),
  type(
    'vec3i',
    (w) => `vec3(vec2(i32(${w})), 1).zxy`,
    (v) => `u32(dot(${v}, vec3i(1, 2, 3)))`,
  ),
  type(
    'vec4u',
    (w) => `countOneBits(vec4(${w}) + vec4(0, 1, 2, 3))`,
    (v) => `dot(${v}, vec4u(3))`,
  ),
  type('mat2x3f', matrix, (v) => ofFloats(3)(`${v}[0] + ${v}[1]`)),
  type(
    'mat3x2f',
    (w) => `transpose(${matrix(w)}) * 2`,
    (v) => ofFloats(2)(`${v}[0] + ${v}[2]`),
  ),
  type(
    'mat3x3f',
    (w) => `${matrix(w)} * mat3x2(1, 0, 0, 1, 1, 1)`,
    (v) => ofFloats(3)(`${v}[2]`),
  ),
  type('vec3f', (w) => `${matrix(w)} * vec2(1, 2)`, ofFloats(3)),
  type('vec2f', (w) => `vec3(1, 2, 3) * ${matrix(w)}`, ofFloats(2)),
  type(
    'List',
    (w) => `List(${w}, 1, ${w} / 2)`,
    ofList,
    (v, w) => `${v}[${w} % 3]`,
  ),
  type(
    undefined,
    (w) => `array(Word(${w}), 4, 2)`,
    ofList,
    (v, w) => `${v}[${w} % 3]`,
  ),
  type(
    undefined,
    (w) => `array(List(1, ${w}, 2), List())`,
    (v) => ofList(`${v}[0]`),
    (v, w) => `${v}[0][${w} % 3]`,
  ),
  type(
    'array<array<f32, 2>, 2>',
    (w) => `array(array(1f, 2), array(f32(${w}), 0.5))`,
    (v) => ofFloat(`${v}[1][0]`),
  ),
  type(
    'Box',
    (w) => `Box(${w}, List(3, ${w}, 1), Pair(1))`,
    (v) => `(${v}.first + ${ofList(`${v}.list`)})`,
    (v, w) => `${v}.list[${w} % 3]`,
  ),
  type(
    'Box',
    (w) => `Box(5, List(), Pair(f32(${w})))`,
    (v) => `(${v}.first + u32(${v}.pair.y))`,
    (v) => `${v}.first`,
  ),
  type(
    'array<Box, 2>',
    (w) => `array(Box(), Box(${w}, List(), Pair()))`,
    (v) => `${v}[1].first`,
    (v, w) => `${v}[${w} % 2].first`,
  ),
  type(
    undefined,
    (w) => `frexp(f32(${w} + 1))`,
    (v) => `(u32(${v}.fract * 64) + ${ofInteger(`${v}.exp`)})`,
  ),
  type(
    undefined,
    (w) => `modf(vec2(f32(${w}) / 4, 1.5))`,
    (v) => ofFloats(2)(`${v}.fract * 2 + ${v}.whole`),
  ),
  type(
    undefined,
    (w) => `array(modf(f32(${w}) / 2), modf(f32(${w})))`,
    (v) => ofFloat(`${v}[0].whole`),
  ),
  type('i32', (w) => `frexp(f32(${w} + 1)).exp`, ofInteger),
  type('i32', (w) => `PRIMES[${w} % 3]`, ofInteger),
  type('i32', (w) => `1 << (${w} & 3)`, ofInteger),
  type('f32', (w) => `select(1, 2.5, ${w} > 20)`, ofFloat),
  type('f32', (w) => `ldexp(1.5, i32(${w} & 3))`, ofFloat),
  type('vec2f', () => 'vec2(1, 2.5)', ofFloats(2)),
  type(
    'Table',
    (w) => `table_of(${w})`,
    (v) => `(${v}[2].y + ${v}[18].y * 3)`,
  ),
  type(
    'array<i32, 3>',
    () => 'PRIMES',
    (v) => ofInteger(`${v}[1]`),
  ),
  type(
    'vec2i',
    (w) => `bitcast<vec2i>(vec2(${w}, 3))`,
    (v) => `u32(dot(${v}, vec2i(1, 2)))`,
  ),
  type(
    'vec2u',
    (w) => `textureDimensions(image, 1) + ${w}`,
    (v) => `dot(${v}, vec2u(1))`,
  ),
];

/** For a device with `shader-f16`. */
export const HALF_TYPES: readonly ValueType[] = [
  type(
    'f16',
    (w) => `f16(${w}) * 0.5`,
    (v) => `u32(${v} * 2h)`,
  ),
  type(
    'vec3h',
    (w) => `max(vec3(f16(${w})), vec3(1, 20, 40))`,
    (v) => `u32(dot(${v}, vec3h(1)))`,
  ),
];
