import { expect } from 'chai';
import { gpuTest, settings } from '../../harness/gpu-test.js';
import { drawProgram } from './draw-program.js';
import { listOf } from '../../support/expect-image.js';
import type { Program } from './program.js';

const INF = Infinity;
const above1 = (steps: number, bits: number) => 1 + steps * 2 ** -bits;

/** An output, and what floats of 16, 11 and 10 bits make of it. They have 10, 6 and 5 fraction bits. */
// prettier-ignore
const FLOATS = [
  [0, 0, 0, 0],
  [1, 1, 1, 1],
  [-1, -1, 0, 0],
  [0.5, 0.5, 0.5, 0.5],
  [0.25, 0.25, 0.25, 0.25],
  [-0.25, -0.25, 0, 0],
  [-2, -2, 0, 0],
  [2 ** -9, 2 ** -9, 2 ** -9, 2 ** -9],
  [INF, INF, INF, INF],
  [-INF, -INF, 0, 0],
  [NaN, NaN, NaN, NaN],
  // Ties go to the even neighbour.
  [above1(1, 11), 1, 1, 1],
  [above1(3, 11), above1(2, 10), 1, 1],
  [above1(1, 7), above1(1, 7), 1, 1],
  [above1(3, 7), above1(3, 7), above1(2, 6), above1(1, 5)],
  [above1(1, 6), above1(1, 6), above1(1, 6), 1],
  [above1(3, 6), above1(3, 6), above1(3, 6), above1(2, 5)],
  // The largest finite values are 65504, 65024 and 64512.
  [64512, 64512, 64512, 64512],
  [65024, 65024, 65024, INF],
  [65519, 65504, INF, INF],
  [65520, INF, INF, INF],
  // The least are 2^-24, 2^-20 and 2^-19.
  [2 ** -19, 2 ** -19, 2 ** -19, 2 ** -19],
  [2 ** -20, 2 ** -20, 2 ** -20, 0],
  [2 ** -25, 0, 0, 0],
  [3 * 2 ** -25, 2 ** -23, 0, 0],
] as const;
const WIDTH = FLOATS.length;

const aroundPowers = (powers: number[]) => powers.flatMap((bits) => [2 ** bits - 1, 2 ** bits]);
const UNSIGNED = [0, ...aroundPowers([1, 2, 8, 10, 16, 31]), 2 ** 32 - 1];
const SIGNED = [...aroundPowers([0, 7, 15]), 2 ** 31 - 1].flatMap((it) => [it, -it - 1]);

const OUTPUTS = {
  f32: Float32Array.from(FLOATS, ([output]) => output),
  u32: Uint32Array.from(listOf(WIDTH, (index) => UNSIGNED[index % UNSIGNED.length]!)),
  i32: Int32Array.from(listOf(WIDTH, (index) => SIGNED[index % SIGNED.length]!)),
};

const clamp = (value: number, least: number, most: number) =>
  Math.min(Math.max(value || 0, least), most);
const toSrgb = (linear: number) =>
  linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;

/** What a channel stores of the output with the given index. The one tie, 0.5, rounds up to even. */
const CONVERSIONS: Record<string, (index: number, bits: number) => number> = {
  unorm: (index, bits) => Math.round(clamp(OUTPUTS.f32[index]!, 0, 1) * (2 ** bits - 1)),
  srgb: (index) => Math.round(toSrgb(clamp(OUTPUTS.f32[index]!, 0, 1)) * 255),
  snorm: (index, bits) => Math.round(clamp(OUTPUTS.f32[index]!, -1, 1) * (2 ** (bits - 1) - 1)),
  uint: (index, bits) => Math.min(OUTPUTS.u32[index]!, 2 ** bits - 1),
  sint: (index, bits) => clamp(OUTPUTS.i32[index]!, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1),
  float: (index, bits) => FLOATS[index]![[32, 16, 11, 10].indexOf(bits)]!,
};

interface Format {
  name: string;
  type: string;
  /** In stored order: the output's component, and the channel's width. */
  channels: [component: number, bits: number][];
}

const formatOf = (name: string, type: string, order: string, ...widths: number[]): Format => ({
  name,
  type,
  channels: [...order].map((letter, index) => [
    'rgba'.indexOf(letter),
    widths[index] ?? widths[0]!,
  ]),
});

const family = (bits: number, types: string[]) =>
  ['r', 'rg', 'rgba'].flatMap((order) =>
    types.map((type) => formatOf(`${order}${bits}${type}`, type, order, bits)),
  );

const FORMATS = [
  ...family(8, ['unorm', 'snorm', 'uint', 'sint']),
  ...family(16, ['unorm', 'snorm', 'uint', 'sint', 'float']),
  ...family(32, ['uint', 'sint', 'float']),
  formatOf('rgba8unorm-srgb', 'srgb', 'rgba', 8),
  formatOf('bgra8unorm', 'unorm', 'bgra', 8),
  formatOf('bgra8unorm-srgb', 'srgb', 'bgra', 8),
  formatOf('rgb10a2unorm', 'unorm', 'rgba', 10, 10, 10, 2),
  formatOf('rgb10a2uint', 'uint', 'rgba', 10, 10, 10, 2),
  formatOf('rg11b10ufloat', 'float', 'rgb', 11, 11, 10),
];

const scalarOf = ({ type }: Format) => ({ uint: 'u32', sint: 'i32' })[type] ?? 'f32';

/** Component c of pixel x is output x + c. They come as bits, for WGSL cannot spell infinity. */
function writingOutputs(formats: Format[], count: number): Program {
  const tables = Object.entries(OUTPUTS).map(
    ([scalar, { buffer }]) => /* wgsl */ `
      fn outputs_${scalar}(at: vec4u) -> vec4<${scalar}> {
        var bits = array<u32, ${WIDTH}>(${new Uint32Array(buffer)});
        return bitcast<vec4<${scalar}>>(vec4(bits[at.x], bits[at.y], bits[at.z], bits[at.w]));
      }`,
  );
  const scalars = formats.map(scalarOf);
  const code = /* wgsl */ `${tables.join('')}
    struct Output { ${scalars.map((it, index) => `@location(${index}) at_${index}: vec4<${it}>`)} }
    @fragment fn main(@builtin(position) position: vec4f) -> Output {
      let at = (u32(position.x) + vec4u(0, 1, 2, 3)) % ${WIDTH};
      return Output(${scalars.map((scalar) => `outputs_${scalar}(at)`)});
    }`;
  const targets = formats.map(({ name }) => ({ format: name as GPUTextureFormat }));
  return { multisample: { count }, fragment: { code, targets } };
}

const SAMPLE_COUNTS = [1, 2, 4, 8, 16];

for (let group = 0; group < 6; group++) {
  // Every sixth format, and the next one as the eighth target.
  const formats = [...FORMATS.filter((_, index) => index % 6 === group), FORMATS[group + 1]!];
  // A longer run takes each format to every sample count.
  for (const samples of settings.runs > 1 ? SAMPLE_COUNTS : [SAMPLE_COUNTS[group % 5]!]) {
    const names = formats.map(({ name }) => name).join(', ');
    gpuTest(`${names} convert edge values together at ${samples}x`, async ({ device }) => {
      const program = writingOutputs(formats, samples);
      const { colors } = await drawProgram(device, program, { size: [WIDTH, 1] });
      formats.forEach(({ name, type, channels }, location) => {
        const expected = listOf(WIDTH * samples, (index) =>
          channels.map(([component, bits]) => {
            const convert = CONVERSIONS[type === 'srgb' && component === 3 ? 'unorm' : type]!;
            return convert((Math.floor(index / samples) + component) % WIDTH, bits);
          }),
        );
        expect(colors[location], name).to.eql(expected.flat());
      });
    });
  }
}
