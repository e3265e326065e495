import { expect } from 'chai';
import type { LogicOp } from 'fragops';
import { gpuTest } from '../../harness/gpu-test.js';
import type { Commands } from '../../support/recording.js';
import { drawProgram } from './draw-program.js';
import { summing, type Program } from './program.js';

/** Of the source 0b1100 and the destination 0b1010, which hold every pair of bits. */
const RESULTS: Record<LogicOp, number> = {
  clear: 0b0000,
  and: 0b1000,
  'and-reverse': 0b0100,
  copy: 0b1100,
  'and-inverted': 0b0010,
  'no-op': 0b1010,
  xor: 0b0110,
  or: 0b1110,
  nor: 0b0001,
  equivalent: 0b1001,
  invert: 0b0101,
  'or-reverse': 0b1101,
  'copy-inverted': 0b0011,
  'or-inverted': 0b1011,
  nand: 0b0111,
  set: 0b1111,
};

/** Each integer or normalized channel gets 0xcc and so on. */
const FRAGMENT: Program['fragment'] = {
  targets: [
    { format: 'rg8uint', writeMask: 0b0001 },
    { format: 'r16sint' },
    { format: 'r32uint' },
    summing('r8unorm'),
    { format: 'r8snorm' },
    { format: 'rgb10a2uint' },
    summing('r32float'),
    { format: 'rgba8unorm-srgb' },
  ],
  code: /* wgsl */ `
    struct Output {
      @location(0) a: vec2u, @location(1) b: i32, @location(2) c: u32, @location(3) d: vec4f,
      @location(4) e: f32, @location(5) f: vec4u, @location(6) g: vec4f, @location(7) h: vec4f,
    }
    @fragment fn main() -> Output {
      return Output(
        vec2(0xcc), 0xcccc - 0x10000, 0xcccccccc, vec4(0.8),
        (0xcc - 0x100) / 127.0, vec4(0xcc, 0xcc, 0xcc, 0), vec4(3), vec4(1, 0, 1, 0),
      );
    }`,
};

async function drawOverPattern(device: GPUDevice, program: Program, setState?: Commands) {
  const colors = [
    Uint8Array.of(0xaa, 0xaa),
    Int16Array.of(0xaaaa),
    Uint32Array.of(0xaaaaaaaa),
    Uint8Array.of(0xaa),
    Int8Array.of(0xaa),
    Uint16Array.of(0x2aa, 0x2aa, 0x2aa, 2),
    Float32Array.of(4),
    Uint8Array.of(0xaa, 0xaa, 0xaa, 0xaa),
  ];
  return (await drawProgram(device, program, { size: [1, 1], contents: { colors }, setState }))
    .colors;
}

function repeated(result: number): number[][] {
  // The top two bits of the 10, and the 2 of alpha, meet as the pattern's lowest two do.
  const tenBits = (result * 0x111) & 0x3ff;
  return [
    [result * 0x11, 0xaa],
    [...Int16Array.of(result * 0x1111)],
    [result * 0x11111111],
    [result * 0x11],
    [...Int8Array.of(result * 0x11)],
    [tenBits, tenBits, tenBits, result & 3],
    // Float and sRGB targets get the plain source, without blending.
    [3],
    [255, 0, 255, 0],
  ];
}

const DYNAMIC: Program = { fragment: FRAGMENT, dynamicState: ['logicOpEnable', 'logicOp'] };

for (const [logicOp, result] of Object.entries(RESULTS) as [LogicOp, number][]) {
  gpuTest(`${logicOp} works on the bits of each channel`, async ({ device }) => {
    const colors = await drawOverPattern(device, DYNAMIC, (pass) => {
      pass.setLogicOpEnable(true);
      pass.setLogicOp(logicOp);
    });
    expect(colors).to.eql(repeated(result));
  });
}

gpuTest("a pipeline's own operation needs no command", async ({ device }) => {
  const colors = await drawOverPattern(device, {
    fragment: { ...FRAGMENT, logicOp: 'or-reverse' },
  });
  expect(colors).to.eql(repeated(RESULTS['or-reverse']));
});

gpuTest('with the operation disabled, targets blend again', async ({ device }) => {
  const colors = await drawOverPattern(device, DYNAMIC, (pass) => {
    pass.setLogicOpEnable(false);
    pass.setLogicOp('xor');
  });
  expect(colors).to.eql(repeated(RESULTS.copy).with(3, [255]).with(6, [7]));
});
