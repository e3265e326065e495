// three.js, as it comes from npm, on a wrapped device and on a plain one.
import { assert } from 'chai';
import { wrapDevice } from 'fragops/webgpu';
import { comparePictures } from '../../../bench/compare-pictures.js';
import { readCanvas } from '../../../bench/read-canvas.js';
import { createRenderer } from '../../../bench/three/canvas-renderer.js';
import type { ThreeProgram } from '../../../bench/three/canvas-renderer.js';
import { showroom } from '../../../bench/three/showroom.js';
import type { Picture } from '../../../common/picture.js';
import { gpuTest } from '../../harness/gpu-test.js';
import * as scenes from './three-scenes.js';
import { expectOnlyKernelsDrew, watchNative } from './watch-native.js';

async function draw(device: GPUDevice, program: ThreeProgram, side: number, antialias: boolean) {
  // three.js opens scopes of its own, and logs what they catch.
  const [logged, log] = [[] as unknown[], console.error];
  console.error = (...parts) => logged.push(parts.join(' '));
  try {
    const renderer = await createRenderer(device, { width: side, height: side }, antialias);
    (await program(renderer))();
    const picture = readCanvas(renderer.domElement);
    await device.queue.onSubmittedWorkDone();
    await renderer.setAnimationLoop(null);
    assert.deepEqual(logged, [], 'what three.js logged');
    return picture;
  } finally {
    console.error = log;
  }
}

function drawnPixels({ pixels }: Picture) {
  return new Uint32Array(pixels.buffer).filter((pixel, _, all) => pixel !== all[0]).length;
}

const cases: [string, ThreeProgram, antialias: boolean][] = [
  ['a textured glTF model, an environment map and a shadow map', showroom, true],
  ['transparency', scenes.transparency, true],
  ['instancing', scenes.instancing, false],
  ['skinning', scenes.skinning, false],
  ['lines and points', scenes.linesAndPoints, true],
  ['post-processing of colour and multisampled depth', scenes.postProcessing, true],
];

for (const [name, program, antialias] of cases) {
  gpuTest(`three.js draws ${name} as on the plain device`, async ({ device }) => {
    let actual!: Picture;
    const passes = await watchNative(device, async () => {
      actual = await draw(wrapDevice(device), program, 256, antialias);
    });
    const expected = await draw(device, program, 256, antialias);
    expectOnlyKernelsDrew(passes);
    assert.isAbove(drawnPixels(actual), 1500, 'pixels that are not the background');
    const { differingShare, strayPixels } = comparePictures(expected, actual);
    assert.isAtMost(differingShare, 0.01, 'the share of pixels that differ by over 3/255');
    assert.equal(strayPixels, 0, 'pixels that differ away from any edge');
  });
}

gpuTest('three.js at 16 samples has less edge error than native 4x', async ({ device }) => {
  const [side, factor] = [64, 16];
  const large = await draw(device, scenes.spokes, side * factor, false);
  const truth = new Float64Array(side * side);
  for (let pixel = 0; pixel < large.width * large.height; pixel++) {
    const [x, y] = [pixel % large.width, pixel / large.width].map((it) => Math.floor(it / factor));
    truth[y! * side + x!]! += large.pixels[4 * pixel]! / factor ** 2;
  }
  const errorOf = ({ pixels }: Picture) =>
    truth.reduce((sum, level, pixel) => sum + Math.abs(level - pixels[4 * pixel]!), 0);

  const native = errorOf(await draw(device, scenes.spokes, side, true));
  const wrapped = wrapDevice(device, { sampleCount: 16 });
  const sixteen = errorOf(await draw(wrapped, scenes.spokes, side, true));
  assert.isBelow(sixteen, 0.6 * native);
});
