// Shaders with one thing of size n and n uses of it, where a pass over the thing at each use is quadratic.
import { Random } from '../random.js';

const times = (n: number, write: (index: number) => string, separator = ' ') =>
  Array.from({ length: n }, (_, index) => write(index)).join(separator);
const ones = (n: number) => times(n, () => '1', ', ');
const members = (n: number) => `struct Big { ${times(n, (i) => `m${i}: f32`, ', ')} }`;
const table = (n: number) => `const TABLE = array(${ones(n)});`;
const aliases = (n: number, type: string) =>
  `alias A0 = ${type}; ${times(n, (i) => `alias A${i + 1} = A${i};`)} alias Last = A${n};`;
const bind = (rest: string) => `@group(1) @binding(0) var${rest};`;

/** Declarations of size n, and a short expression that names them. Some are ill-typed. */
export const SUBJECTS: Record<string, [declare: (n: number) => string, use: string]> = {
  'a table': [table, 'TABLE[0]'],
  'a whole table': [table, 'TABLE'],
  'a table in a table': [table, 'array(TABLE, TABLE)[1][0]'],
  'a converted table': [(n) => `${table(n)} alias T = array<f32, ${n}>;`, 'array<T, 1>(TABLE)[0]'],
  'a table as an operand': [table, 'max(-TABLE + vec2(TABLE).x, dot(TABLE, TABLE))'],
  'a table as a condition': [table, 'any(TABLE)'],
  'a structure': [(n) => `${members(n)} const BIG = Big(${ones(n)});`, 'BIG.m9'],
  'a structure of zeros': [members, 'Big().m0'],
  'a structure that lacks members': [members, 'Big(1).m0'],
  'a uniform': [(n) => `${members(n)} ${bind('<uniform> big: Big')}`, 'big.m0'],
  'a private variable': [(n) => `var<private> own = array(${ones(n)});`, 'own[0]'],
  'an alias': [(n) => aliases(n, 'f32'), 'Last(1)'],
  'a texture': [
    (n) => `${aliases(n, 'texture_multisampled_2d<f32>')} ${bind(' image: Last')}`,
    'textureLoad(image, vec2(0), 0).x',
  ],
  'many textures': [
    (n) => `${bind(' smoothly: sampler')}
      ${times(n, (i) => `@group(2) @binding(${i}) var t${i}: texture_2d<f32>;`)}
      fn blur(s: sampler) -> f32 { ${times(n, (i) => `_ = textureSample(t${i}, s, vec2f());`)} return 1; }`,
    'blur(smoothly)',
  ],
  'a chain of overrides': [
    (n) => `${times(n, (i) => `override o${i} = o${i + 1};`)} override o${n} = 1;`,
    'o0',
  ],
  'a long function': [
    (n) => `fn long() -> f32 { ${times(n, () => '_ = 1;')} return 1; }`,
    'long()',
  ],
  'a chain of derivatives': [
    (n) =>
      `${times(n, (i) => `fn g${i}() -> f32 { return g${i + 1}(); }`)} fn g${n}() -> f32 { return dpdx(1.0); }`,
    'g0()',
  ],
  'a long result type': [
    (n) => `fn wide() -> array<f32, array(${ones(n)})[0]> { discard; return array(dpdx(1.0)); }`,
    'wide()[0]',
  ],
};

type Use = (value: string, index: number) => string;

const USES: Record<string, Use> = {
  'a sum': (value) => `sum += ${value};`,
  'a store': (value) => `words.plain[u32(${value})] += ${value};`,
  'an atomic': (value) => `if sum > 0 && atomicAdd(&words.count, u32(${value})) > 1 { return; }`,
  'a derivative': (value) => `if sum > ${value} { sum = dpdx(${value}); }`,
  'a bound': (value) => `for (var i = ${value}; i < ${value}; i++) { discard; }`,
  'a step': (value, i) => `let s${i} = ${value}; for (var i = 0; i < 9; i += s${i}) {}`,
  'a selector': (value) => `switch i32(${value}) { case 1 { return; } default { discard; } }`,
  'an attachment read': (value) => `sum += colorAttachmentRead(0, u32(${value})).x;`,
  'a pointer': (value, i) => `let p${i} = &words.plain[0]; while *p${i} < ${value} { *p${i} = 1; }`,
};

const PREAMBLES = ['', 'discard;', 'words.plain[0] = dpdx(1.0); terminateInvocation();'];

/** Declarations, and the body of the entry point. */
type Layout = (n: number, use: (index: number) => string) => [string, string];
const inFunction = (i: number, body: string) => `fn use${i}() { var sum = 0.0; ${body} }`;

const LAYOUTS: Layout[] = [
  (n, use) => ['', times(n, use)],
  (n, use) => ['', `loop { ${times(n, (i) => `if sum > 1 { ${use(i)} continue; }`)} break; }`],
  (n, use) => ['', `switch i32(sum) { ${times(n, (i) => `case ${i} { ${use(i)} }`)} default {} }`],
  (n, use) => [times(n, (i) => inFunction(i, use(i))), times(n, (i) => `use${i}();`)],
  (n, use) => [
    times(n, (i) => inFunction(i, `${use(i)} use${i + 1}();`)) + inFunction(n, ''),
    'use0();',
  ],
];

/** The seed chooses what grows, and `n` how far. */
export function growingShader(seed: number, n: number): string {
  const random = new Random(seed);
  // Consecutive seeds go through all the subjects.
  const subjects = Object.values(SUBJECTS);
  const [declare, value] = subjects.at(seed % subjects.length)!;
  const uses = [USES['a bound']!, random.pick(Object.values(USES))];
  const [functions, body] = random.pick(LAYOUTS)(n, (i) =>
    uses.map((it) => it(value, i)).join(' '),
  );
  return `struct Words { count: atomic<u32>, plain: array<f32> }
    @group(0) @binding(0) var<storage, read_write> words: Words;
    ${declare(n)}
    ${functions}
    @fragment fn main(@builtin(position) at: vec4f) {
      var sum = at.x;
      ${random.pick(PREAMBLES)}
      ${body}
    }`;
}
