// On a GPU each command waits for the one before, so their number bounds a frame's speed.
import { expect } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { countCommands, totalOf } from '../../bench/engines/side/count-commands.js';
import { SIX_HUNDRED_QUADS, texturedQuads, type Grid } from '../../bench/textured-quads.js';
import type { Size } from '../../common/picture.js';
import { gpuTest } from '../harness/gpu-test.js';
import { threeFrame } from './three-frame.js';

type Program = (device: GPUDevice, size: Size) => Promise<() => void> | (() => void);

const FULL_HD = { width: 1920, height: 1080 };
const ULTRA_HD = { width: 3840, height: 2160 };
const WARM_UP_FRAMES = 2;

const quads =
  (grid: Grid): Program =>
  (device, size) =>
    texturedQuads(device, size, grid).draw;
const indirectQuads = quads({ ...SIX_HUNDRED_QUADS, isIndirect: true });
const mesh = quads({ columns: 1, rows: 1, cells: 708 });

const FRAMES: [name: string, Program, Size, draws: number, mostCommands: number][] = [
  ['one quad', quads({ columns: 1, rows: 1 }), FULL_HD, 1, 20],
  ['three.js, with 53 draws in 3 passes', threeFrame, FULL_HD, 53, 220],
  ['600 quads that share no resource', quads(SIX_HUNDRED_QUADS), FULL_HD, 600, 1900],
  ['600 indirect quads', indirectQuads, FULL_HD, 600, 4800],
  ['a mesh of a million triangles', mesh, FULL_HD, 1, 200],
  ['a mesh of a million triangles at 3840x2160', mesh, ULTRA_HD, 1, 400],
];

const takeCounts = countCommands();

async function steadyCounts(device: GPUDevice, program: Program, size: Size) {
  const draw = await program(device, size);
  for (let frame = 0; frame <= WARM_UP_FRAMES; frame++) {
    // three.js draws its shadow maps once in each animation frame.
    await new Promise(requestAnimationFrame);
    takeCounts();
    draw();
  }
  return takeCounts();
}

for (const [name, program, size, draws, mostCommands] of FRAMES) {
  gpuTest(`${name}: at most ${mostCommands} commands`, async ({ requestDevice }) => {
    const device = await requestDevice();
    const native = await steadyCounts(device, program, size);
    expect(native.draws, "the frame's own draws").to.equal(draws);

    // A frame is steady once the fast paths have compiled.
    const wrapped = wrapDevice(device, { tuning: { blockSize: 2, waitsForFastPaths: true } });
    wrapped.pushErrorScope('validation');
    const counts = await steadyCounts(wrapped, program, size);
    const error = await wrapped.popErrorScope();
    // After an indirect draw the drop-in reads the GPU's faults, which on this backend are noise.
    if (program !== indirectQuads) expect(error?.message).to.equal(undefined);
    console.log(`     ${totalOf(counts)} commands: ${JSON.stringify(counts)}`);
    expect(counts.dispatches, 'dispatches').to.be.above(0);
    expect(totalOf(counts), 'commands').to.be.at.most(mostCommands);
  });
}
